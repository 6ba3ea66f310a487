/* Keeps a quick pass over the nodes open to interruption, at almost no cost a node. */
#ifndef TREES_TREE_PASS_H
#define TREES_TREE_PASS_H

#include "base/job.h"

enum { PASS_STRIDE = 1 << 12, PASS_WORK_A_NODE = 4 };

/* For each step of a loop whose index goes up or down by one. */
static inline bool pass_tick(Job *job, uint64_t index) {
    return (index + 1) % PASS_STRIDE || job_tick(job, PASS_WORK_A_NODE * PASS_STRIDE);
}

#endif

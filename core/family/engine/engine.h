/* core/family/engine serves any base with any keys. The base and each pattern are automata, their
 * product becomes a grammar, the heights and the size are worked into that, and every verb runs on
 * it. The registry tries the short cuts first. */
#ifndef TREES_FAMILY_ENGINE_ENGINE_H
#define TREES_FAMILY_ENGINE_ENGINE_H

#include "family/options.h"

/* Every verb. It also gives the family a sampler, unless that has one. */
FamilyOpener open_engine;

#endif

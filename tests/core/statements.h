/* Reads files that hold one SQL statement a line, and comments that start with --. */
#ifndef TREES_TESTS_STATEMENTS_H
#define TREES_TESTS_STATEMENTS_H

#include <glob.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

enum { MAX_STATEMENTS = 512 };

typedef struct {
    char statements[MAX_STATEMENTS][1024];
    size_t count;
} Statements;

static inline bool statements_add_file(Statements *list, const char *path) {
    FILE *file = fopen(path, "r");
    if (!file)
        return false;
    while (list->count < MAX_STATEMENTS) {
        char *line = list->statements[list->count];
        if (!fgets(line, sizeof list->statements[0], file) || !strchr(line, '\n'))
            break;
        list->count += line[0] != '-';
    }
    bool is_whole = feof(file);
    fclose(file);
    return is_whole;
}

/* Reads every file that the pattern names. Tests run from the project's root. */
static inline bool statements_read(Statements *list, const char *pattern) {
    glob_t paths;
    bool is_read = glob(pattern, 0, NULL, &paths) == 0;
    list->count = 0;
    for (size_t i = 0; is_read && i < paths.gl_pathc; i++)
        is_read = statements_add_file(list, paths.gl_pathv[i]);
    globfree(&paths);
    return is_read && list->count > 0;
}

#endif

#include "targets.h"

#include <sqlite3.h>
#include <stdio.h>
#include <string.h>

int sqlite3_trees_init(sqlite3 *db, char **error, const sqlite3_api_routines *api);

#define ROUND_TRIP(format)                                                                         \
    "SELECT tree_from(tree_to(t, '" format "'), '" format "') = t "                                \
    "FROM (SELECT tree_from(?1, '" format "') AS t)"

#define SAMPLE "'(a(b)1(()(c))(()())(()(a)))(())'"

/* NOLINTBEGIN(bugprone-suspicious-missing-comma) */
static const struct {
    const char *name, *statements[8];
} TARGETS[] = {
    {"tree",
     {"SELECT tree_size(?1) = count(*) AND tree_height(?1) = max(depth) AND "
      "tree_leaves(?1) = sum(degree = 0), max(path), max(label) FROM tree_nodes(?1)",
      "SELECT tree_valid(?1) = 0 OR tree_canonical(tree_canonical(?1)) = tree_canonical(?1)",
      "SELECT tree_unrank(tree_size(?1), 'plane', tree_rank(?1)) = tree_shape(?1)",
      "SELECT tree_unrank(tree_size(?1) / 2, 2, tree_rank(?1, 2)) = tree_shape(?1)",
      "SELECT tree_from(tree_to(?1, column1), column1) = "
      "(SELECT group_concat(tree, '') FROM tree_split(?1)) FROM (VALUES ('newick'), ('json'))",
      "SELECT length(tree_to(?1, 'svg') || tree_to(?1, 'dot') || tree_to(?1, 'ascii'))",
      "SELECT tree_valid(tree_from_binary(?1)), tree_to_binary(?1)"}},
    {"pattern",
     {"SELECT tree_pattern_count(" SAMPLE ", ?1) = count(*) FROM tree_matches(" SAMPLE ", ?1)",
      "SELECT tree_pattern_count(tree_random(40, 'plane', 1), ?1, 'subtree') <= 40",
      "SELECT length(head) FROM tree_grammar(?1, 'motzkin')",
      "SELECT sum(trees) = 42 FROM tree_pattern_distribution(6, 'plane', ?1)"}},
    {"newick", {ROUND_TRIP("newick")}},
    {"json",
     {ROUND_TRIP("json"), ROUND_TRIP("arrays"), ROUND_TRIP("degrees"), ROUND_TRIP("parents")}},
    {"family",
     {"SELECT tree_size(tree) > 0 FROM random_trees(7, ?1, 1, 2)",
      "SELECT tree_rank(tree, d) = rank FROM all_trees(5, ?1, 0, 3)",
      "SELECT tree_unrank(n, d, tree_rank(tree, d)) = tree FROM random_trees(13, ?1, 1, 2)",
      "SELECT tree_is(tree, d) FROM random_trees(3, ?1, 1, 1)",
      "SELECT tree_size(tree_unrank(7, ?1, 1))"}},
    {"number",
     {"SELECT CAST(tree_rank(tree_unrank(150, 2, ?1), 2) AS TEXT) = "
      "CAST(rank AS TEXT) FROM all_trees(150, 2, ?1, 1)",
      "SELECT rank = ?1 FROM all_trees(60) WHERE rank = ?1",
      "SELECT (?1 < '15' COLLATE tree_number) = ('15' > ?1 COLLATE tree_number)",
      "SELECT tree_random(3, 2, ?1, ?1) = tree FROM random_trees(3, 2, ?1) WHERE id = ?1",
      "SELECT json_valid(tree_enlarge('(()()())', 3, ?1, 1))",
      "SELECT json_valid(tree_reduce('(()(()()())())', 3, ?1))"}},
};
/* NOLINTEND(bugprone-suspicious-missing-comma) */

const char *fuzz_target_name(size_t index) {
    return index < sizeof TARGETS / sizeof TARGETS[0] ? TARGETS[index].name : NULL;
}

const char *const *fuzz_target(const char *name) {
    sqlite3_auto_extension((void (*)(void))sqlite3_trees_init);
    for (size_t i = 0; fuzz_target_name(i); i++)
        if (strcmp(name, TARGETS[i].name) == 0)
            return TARGETS[i].statements;
    return NULL;
}

static bool names_a_function(const char *message) {
    size_t length = strspn(message, "abcdefghijklmnopqrstuvwxyz_");
    return memchr(message, '_', length) && strncmp(message + length, ": ", 2) == 0;
}

static bool run_statement(sqlite3 *db, const char *sql, const void *input, int length,
                          bool as_text) {
    sqlite3_stmt *statement;
    int code = sqlite3_prepare_v2(db, sql, -1, &statement, NULL);
    if (code == SQLITE_OK)
        code = as_text ? sqlite3_bind_text(statement, 1, input, length, SQLITE_TRANSIENT)
                       : sqlite3_bind_blob(statement, 1, input, length, SQLITE_TRANSIENT);
    while (code == SQLITE_OK && (code = sqlite3_step(statement)) == SQLITE_ROW)
        code = sqlite3_column_int(statement, 0) ? SQLITE_OK : SQLITE_ROW;
    bool is_sound =
        code == SQLITE_DONE || (code == SQLITE_ERROR && names_a_function(sqlite3_errmsg(db)));
    if (!is_sound)
        fprintf(stderr, "%s: %s\n", sql, code == SQLITE_ROW ? "false" : sqlite3_errmsg(db));
    sqlite3_finalize(statement);
    return is_sound;
}

bool fuzz_run(const char *const *statements, const void *input, size_t length) {
    sqlite3 *db;
    bool is_sound = sqlite3_open(":memory:", &db) == SQLITE_OK;
    sqlite3_limit(db, SQLITE_LIMIT_LENGTH, 1 << 18);
    for (; is_sound && *statements; statements++)
        for (int as_text = 0; is_sound && as_text <= 1; as_text++)
            is_sound = run_statement(db, *statements, length ? input : "", (int)length, as_text);
    sqlite3_close(db);
    return is_sound;
}

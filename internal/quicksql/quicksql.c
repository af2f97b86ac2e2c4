#include "quicksql.h"

// extend is called for every connection that the program opens, and leaves alone all that do not ask for it.
static int extend(sqlite3 *db, char **error, const void *api) {
	const char *name = sqlite3_db_filename(db, "main");
	if (name == NULL || *name == '\0' || !sqlite3_uri_boolean(name, "panhou_quick", 0)) {
		return SQLITE_OK;
	}
	int status = panhou_register_rows(db);
	return status == SQLITE_OK ? panhou_register_sum(db) : status;
}

int panhou_enable(void) { return sqlite3_auto_extension((void (*)(void))extend); }

void panhou_give_text(sqlite3_context *context, const char *text, int size) {
	sqlite3_result_text(context, text, size, SQLITE_TRANSIENT);
}

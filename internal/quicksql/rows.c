// The virtual table panhou_rows. A block is "[", rows with ",\n" between them, and "]". A row is
// [1843,"A000009460","12345"], perhaps with an object last, and its every escape is \u00XX: so a newline always ends a
// row, and a quote always starts or ends a text.

#include <stdio.h>

#include "quicksql.h"

enum { BLOCK, LETTERS, LETTER, POSITION, FIRST_VALUE }; // the columns

// A text is a copy of an argument, which lasts only for its call.
typedef struct {
	char *bytes; // with a NUL after them
	int size;
} text;

typedef struct {
	sqlite3_vtab_cursor base;
	text block, letters;
	text wanted; // if not empty, only the rows that hold it can satisfy the query

	int index;            // of the row in its block
	const char *row;      // its opening bracket, or NULL after the last row
	const char *line_end; // its newline, or the block's end
	const char *row_end;  // its closing bracket

	// A row is split only as far as the query looks. Value n lies between ends[n] and ends[n+1], less a comma.
	int split;
	const char *ends[PANHOU_VALUES + 1];
} cursor;

static int copy(text *to, sqlite3_value *from) {
	const unsigned char *bytes = from == NULL ? NULL : sqlite3_value_text(from);
	int size = bytes == NULL ? 0 : sqlite3_value_bytes(from);
	char *memory = realloc(to->bytes, size + 1);
	if (memory == NULL) {
		return 0;
	}
	memcpy(memory, bytes == NULL ? "" : (const char *)bytes, size + 1);
	*to = (text){memory, size};
	return 1;
}

static int damaged(cursor *c) {
	c->base.pVtab->zErrMsg = sqlite3_mprintf("a stored row is damaged");
	return SQLITE_CORRUPT;
}

// seek moves to the first row from a place on that may be wanted.
static int seek(cursor *c, const char *from) {
	const char *end = c->block.bytes + c->block.size;
	const char *hit = from < end && c->wanted.size > 0 ? strstr(from, c->wanted.bytes) : from;
	for (c->row = from; hit != NULL && c->row < end; c->row = c->line_end + 1, c->index++) {
		const char *newline = memchr(c->row, '\n', end - c->row);
		c->line_end = newline == NULL ? end : newline;
		if (c->line_end - c->row < (int)strlen("[0],") || c->row[0] != '[' || c->line_end[-2] != ']') {
			return damaged(c);
		}
		if (hit < c->line_end) {
			c->row_end = c->line_end - 2;
			c->split = 0;
			return SQLITE_OK;
		}
	}
	c->row = NULL;
	return SQLITE_OK;
}

static int next(sqlite3_vtab_cursor *base) {
	cursor *c = (cursor *)base;
	c->index++;
	return seek(c, c->line_end + 1);
}

// written_plainly reports whether a value would be stored as these very bytes, and would equal no others.
static int written_plainly(sqlite3_value *value) {
	if (sqlite3_value_type(value) != SQLITE_TEXT) {
		return 0; // a number may equal "007"
	}
	const unsigned char *bytes = sqlite3_value_text(value);
	for (int i = 0, size = sqlite3_value_bytes(value); i < size; i++) {
		if (bytes[i] < ' ' || bytes[i] == '"' || bytes[i] == '\\') {
			return 0;
		}
	}
	return 1;
}

// filter starts a block. Its arguments are as plan ordered them; of the values, the longest is likely the rarest.
static int filter(sqlite3_vtab_cursor *base, int plan, const char *name, int argc, sqlite3_value **argv) {
	cursor *c = (cursor *)base;
	sqlite3_value *wanted = NULL;
	for (int i = LETTERS + 1; i < argc; i++) {
		if (written_plainly(argv[i]) && (wanted == NULL || sqlite3_value_bytes(argv[i]) > sqlite3_value_bytes(wanted))) {
			wanted = argv[i];
		}
	}
	if (!copy(&c->block, argv[BLOCK]) || !copy(&c->letters, argv[LETTERS]) || !copy(&c->wanted, wanted)) {
		return SQLITE_NOMEM;
	}
	if (c->block.size < 2 || c->block.bytes[c->block.size - 1] != ']' || (int)strlen(c->block.bytes) != c->block.size) {
		return damaged(c);
	}
	c->index = 0;
	return seek(c, c->block.bytes + 1);
}

// split finds the ends of the row's first n values. Those that it lacks end where they start.
static int split(cursor *c, int n) {
	if (c->split == 0) {
		const char *at = c->row + 1;
		while (*at >= '0' && *at <= '9') {
			at++;
		}
		c->ends[0] = at;
	}
	for (; c->split < n; c->split++) {
		const char *at = c->ends[c->split];
		if (at == c->row_end || at[1] == '{') {
			at = c->row_end;
		} else if (at[0] != ',' || at[1] != '"' || (at = memchr(at + 2, '"', c->row_end - (at + 2))) == NULL) {
			return damaged(c);
		} else {
			at++;
		}
		c->ends[c->split + 1] = at;
	}
	return SQLITE_OK;
}

static void give_unescaped(sqlite3_context *context, const char *from, const char *end) {
	char *plain = malloc(end - from);
	if (plain == NULL) {
		sqlite3_result_error_nomem(context);
		return;
	}
	int size = 0;
	while (from < end) {
		if (*from == '\\' && end - from >= 6) {
			plain[size++] = strtol((char[]){from[4], from[5], '\0'}, NULL, 16);
			from += 6;
		} else {
			plain[size++] = *from++;
		}
	}
	sqlite3_result_text(context, plain, size, free);
}

static int give_value(cursor *c, sqlite3_context *context, int n) {
	int status = split(c, n + 1);
	if (status != SQLITE_OK) {
		return status;
	}
	const char *start = c->ends[n] + 1, *end = c->ends[n + 1];
	if (end - start <= 2) {
		return SQLITE_OK; // absent or blank, and so NULL
	}
	if (*start == '{') {
		panhou_give_text(context, start, end - start);
	} else if (memchr(start, '\\', end - start) == NULL) {
		panhou_give_text(context, start + 1, end - start - 2);
	} else {
		give_unescaped(context, start + 1, end - 1);
	}
	return SQLITE_OK;
}

static int column(sqlite3_vtab_cursor *base, sqlite3_context *context, int n) {
	cursor *c = (cursor *)base;
	if (n >= FIRST_VALUE) {
		return give_value(c, context, n - FIRST_VALUE);
	}
	if (n == POSITION) {
		sqlite3_result_int64(context, strtoll(c->row + 1, NULL, 10));
	} else if (n == LETTER && c->index < c->letters.size) {
		panhou_give_text(context, c->letters.bytes + c->index, 1);
	}
	return SQLITE_OK;
}

// plan asks for the two arguments, and then for each value that a column must equal. SQLite still tests those itself.
static int plan(sqlite3_vtab *table, sqlite3_index_info *info) {
	int given = 0, last = LETTERS + 1;
	for (int i = 0; i < info->nConstraint; i++) {
		struct sqlite3_index_constraint *c = &info->aConstraint[i];
		if (!c->usable || c->op != SQLITE_INDEX_CONSTRAINT_EQ) {
			continue;
		}
		if ((c->iColumn == BLOCK || c->iColumn == LETTERS) && !(given & 1 << c->iColumn)) {
			info->aConstraintUsage[i] = (struct sqlite3_index_constraint_usage){c->iColumn + 1, 1};
			given |= 1 << c->iColumn;
		} else if (c->iColumn >= FIRST_VALUE && !sqlite3_vtab_in(info, i, -1) && // IN would read the block once for each
			strcmp(sqlite3_vtab_collation(info, i), "BINARY") == 0) {
			info->aConstraintUsage[i].argvIndex = ++last;
		}
	}
	info->estimatedCost = 1; // as json_each has, so that a join is planned as on the stored views
	return given == (1 << BLOCK | 1 << LETTERS) ? SQLITE_OK : SQLITE_CONSTRAINT;
}

static int connect_table(sqlite3 *db, void *unused, int argc, const char *const *argv, sqlite3_vtab **table, char **error) {
	char sql[100 + PANHOU_VALUES * sizeof ", v999 TEXT"];
	char *at = sql + sprintf(sql, "CREATE TABLE x (block HIDDEN, letters HIDDEN, letter TEXT, position INTEGER");
	for (int n = 1; n <= PANHOU_VALUES; n++) {
		at += sprintf(at, ", v%d TEXT", n);
	}
	strcpy(at, ")");
	int status = sqlite3_declare_vtab(db, sql);
	if (status == SQLITE_OK && (*table = calloc(1, sizeof **table)) == NULL) {
		return SQLITE_NOMEM;
	}
	return status;
}

static int disconnect_table(sqlite3_vtab *table) {
	free(table);
	return SQLITE_OK;
}

static int open_cursor(sqlite3_vtab *table, sqlite3_vtab_cursor **base) {
	return (*base = calloc(1, sizeof(cursor))) == NULL ? SQLITE_NOMEM : SQLITE_OK;
}

static int close_cursor(sqlite3_vtab_cursor *base) {
	cursor *c = (cursor *)base;
	free(c->block.bytes);
	free(c->letters.bytes);
	free(c->wanted.bytes);
	free(c);
	return SQLITE_OK;
}

static int at_end(sqlite3_vtab_cursor *base) { return ((cursor *)base)->row == NULL; }

static int rowid(sqlite3_vtab_cursor *base, long long *id) {
	*id = ((cursor *)base)->index;
	return SQLITE_OK;
}

int panhou_register_rows(sqlite3 *db) {
	static const sqlite3_module module = {
		.iVersion = 1, .xConnect = connect_table, .xDisconnect = disconnect_table, .xBestIndex = plan,
		.xOpen = open_cursor, .xClose = close_cursor,
		.xFilter = filter, .xNext = next, .xEof = at_end, .xColumn = column, .xRowid = rowid,
	};
	return sqlite3_create_module(db, "panhou_rows", &module, NULL);
}

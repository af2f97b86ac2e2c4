// decimal_sum only gathers its terms here. Go adds them up, a batch at a time, so that there is one arithmetic.

#include "quicksql.h"
#include "_cgo_export.h"

// A term in a batch is its size in one byte, and then its text. A REAL is the size 255, and then a double.
enum { REAL_TERM = 255, LONGEST_TERM = 254 }; // far longer than any number, so one that is cut is still refused

typedef struct {
	uintptr_t sum; // Go's handle, from the first batch on
	int used;
	unsigned char terms[2048];
} batch;

static void step(sqlite3_context *context, int argc, sqlite3_value **argv) {
	int type = sqlite3_value_type(argv[0]);
	if (type == SQLITE_NULL) {
		return;
	}
	batch *b = sqlite3_aggregate_context(context, sizeof *b);
	if (b == NULL) {
		sqlite3_result_error_nomem(context);
		return;
	}
	if (b->used + 1 + LONGEST_TERM > (int)sizeof b->terms) {
		panhouAddTerms(context, &b->sum, b->terms, b->used);
		b->used = 0;
	}
	unsigned char *term = b->terms + b->used;
	int size;
	if (type == SQLITE_FLOAT) {
		double real = sqlite3_value_double(argv[0]);
		term[0] = REAL_TERM;
		memcpy(term + 1, &real, size = sizeof real);
	} else {
		const unsigned char *text = sqlite3_value_text(argv[0]);
		size = text == NULL ? 0 : sqlite3_value_bytes(argv[0]);
		term[0] = size = size < LONGEST_TERM ? size : LONGEST_TERM;
		if (size > 0) {
			memcpy(term + 1, text, size);
		}
	}
	b->used += 1 + size;
}

// SQLite calls finish for every sum that it began, even in a query that failed.
static void finish(sqlite3_context *context) {
	batch *b = sqlite3_aggregate_context(context, 0);
	if (b != NULL) {
		panhouFinishSum(context, &b->sum, b->terms, b->used);
	}
}

int panhou_register_sum(sqlite3 *db) {
	return sqlite3_create_function(db, "decimal_sum", 1, SQLITE_UTF8 | SQLITE_DETERMINISTIC, NULL, NULL, step, finish);
}

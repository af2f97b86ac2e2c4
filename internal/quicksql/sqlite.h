// The part of SQLite's C interface that this package uses. The library itself is the one that go-sqlite3 links, whose
// header another module cannot include. SQLite promises never to change these signatures, layouts or numbers.

#include <stdint.h>

typedef struct sqlite3 sqlite3;
typedef struct sqlite3_context sqlite3_context;
typedef struct sqlite3_value sqlite3_value;
typedef struct sqlite3_module sqlite3_module;

enum { SQLITE_OK = 0, SQLITE_NOMEM = 7, SQLITE_CORRUPT = 11, SQLITE_CONSTRAINT = 19 };
enum { SQLITE_FLOAT = 2, SQLITE_TEXT = 3, SQLITE_NULL = 5 };
enum { SQLITE_UTF8 = 1, SQLITE_DETERMINISTIC = 0x800, SQLITE_INDEX_CONSTRAINT_EQ = 2 };
#define SQLITE_TRANSIENT ((void (*)(void *))-1)

typedef struct {
	const sqlite3_module *pModule;
	int nRef;
	char *zErrMsg;
} sqlite3_vtab;

typedef struct {
	sqlite3_vtab *pVtab;
} sqlite3_vtab_cursor;

typedef struct {
	int nConstraint;
	struct sqlite3_index_constraint {
		int iColumn;
		unsigned char op, usable;
		int iTermOffset;
	} *aConstraint;
	int nOrderBy;
	void *aOrderBy;
	struct sqlite3_index_constraint_usage {
		int argvIndex;
		unsigned char omit;
	} *aConstraintUsage;
	int idxNum;
	char *idxStr;
	int needToFreeIdxStr, orderByConsumed;
	double estimatedCost;
	long long estimatedRows;
	int idxFlags;
	unsigned long long colUsed;
} sqlite3_index_info;

// Version 1 of a module.
struct sqlite3_module {
	int iVersion;
	void *xCreate;
	int (*xConnect)(sqlite3 *, void *, int, const char *const *, sqlite3_vtab **, char **);
	int (*xBestIndex)(sqlite3_vtab *, sqlite3_index_info *);
	int (*xDisconnect)(sqlite3_vtab *);
	void *xDestroy;
	int (*xOpen)(sqlite3_vtab *, sqlite3_vtab_cursor **);
	int (*xClose)(sqlite3_vtab_cursor *);
	int (*xFilter)(sqlite3_vtab_cursor *, int, const char *, int, sqlite3_value **);
	int (*xNext)(sqlite3_vtab_cursor *);
	int (*xEof)(sqlite3_vtab_cursor *);
	int (*xColumn)(sqlite3_vtab_cursor *, sqlite3_context *, int);
	int (*xRowid)(sqlite3_vtab_cursor *, long long *);
	void *xUpdate, *xBegin, *xSync, *xCommit, *xRollback, *xFindFunction, *xRename;
};

int sqlite3_auto_extension(void (*)(void));
const char *sqlite3_db_filename(sqlite3 *, const char *);
int sqlite3_uri_boolean(const char *, const char *, int);
char *sqlite3_mprintf(const char *, ...);

int sqlite3_create_module(sqlite3 *, const char *, const sqlite3_module *, void *);
int sqlite3_declare_vtab(sqlite3 *, const char *);
const char *sqlite3_vtab_collation(sqlite3_index_info *, int);
int sqlite3_vtab_in(sqlite3_index_info *, int, int);

int sqlite3_create_function(sqlite3 *, const char *, int, int, void *, void (*)(sqlite3_context *, int, sqlite3_value **),
	void (*)(sqlite3_context *, int, sqlite3_value **), void (*)(sqlite3_context *));
void *sqlite3_aggregate_context(sqlite3_context *, int);

int sqlite3_value_type(sqlite3_value *);
int sqlite3_value_bytes(sqlite3_value *);
double sqlite3_value_double(sqlite3_value *);
const unsigned char *sqlite3_value_text(sqlite3_value *);

void sqlite3_result_int64(sqlite3_context *, long long);
void sqlite3_result_text(sqlite3_context *, const char *, int, void (*)(void *));
void sqlite3_result_error(sqlite3_context *, const char *, int);
void sqlite3_result_error_nomem(sqlite3_context *);

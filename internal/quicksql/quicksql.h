#pragma once

#include <stdlib.h>
#include <string.h>

#include "sqlite.h"

// The most values of a row that panhou_rows gives a column each.
enum { PANHOU_VALUES = 128 };

int panhou_register_rows(sqlite3 *db);
int panhou_register_sum(sqlite3 *db);
int panhou_enable(void);

void panhou_give_text(sqlite3_context *context, const char *text, int size);

package store

func runsView() View {
	return View{Name: "runs", Meaning: "every run, load, reconcile, report, waive and prune, with a row for each of its dates",
		from:    "journal LEFT JOIN journal_date ON journal_date.run = journal.id",
		ofDate:  " WHERE date = ?1",
		accrues: true,
		Columns: []ViewColumn{
			{Name: "run", Meaning: "its number in this database", Type: IntegerColumn, sql: "id"},
			{Name: "command", Meaning: "run, load, reconcile, report, waive or prune", sql: "command"},
			{Name: "flags", Meaning: "its paths and flags, such as --accept-missing or --force", sql: text("flags")},
			{Name: "settings", Meaning: "those that it applied, but for the hook", sql: "settings"},
			{Name: "who", Meaning: "the user", sql: "who"},
			{Name: "account", Meaning: "the system account", sql: "account"},
			{Name: "release", Meaning: "of panhou", sql: text("release")},
			{Name: "started_at", Meaning: "when it began, in UTC", Type: InstantColumn, sql: "started_at"},
			{Name: "ended_at", Meaning: "when it ended; NULL if it is running, or was killed", Type: InstantColumn, sql: text("ended_at")},
			{Name: "verdict", Meaning: "of the run as a whole; or holiday, interrupted or failed", sql: text("journal.verdict")},
			{Name: "error", Meaning: "why it failed", sql: text("error")},
			{Name: "date", Meaning: "a trade date that it worked on", sql: "date"},
			{Name: "date_verdict", Meaning: "what it left that date as; for prune, pruned or kept", sql: "journal_date.verdict"},
			{Name: "reports", Meaning: "the path and SHA-256 of each report that it wrote of that date, as JSON", sql: text("reports")},
		},
	}
}

func signaturesView() View {
	return View{Name: "signatures", Meaning: "each signature, countersignature and waiver; nothing here is ever changed or removed",
		from:    "act",
		ofDate:  " WHERE date = ?1",
		accrues: true,
		Columns: []ViewColumn{
			{Name: "number", Meaning: "puts them in order", Type: IntegerColumn, sql: "id"},
			{Name: "date", Meaning: "the trade date", sql: "date"},
			{Name: "action", Meaning: "signed, countersigned, waived or unwaived", sql: "action"},
			{Name: "version", Meaning: "of the date's report", Type: IntegerColumn, sql: "nullif(version, 0)"},
			{Name: "at", Meaning: "when, in UTC", Type: InstantColumn, sql: "at"},
			{Name: "who", Meaning: "the user", sql: "who"},
			{Name: "account", Meaning: "the system account", sql: "account"},
			{Name: "note", Meaning: "why", sql: text("note")},
			{Name: "verdict", Meaning: "the one that was signed", sql: "detail ->> 'verdict'"},
			{Name: "despite", Meaning: "why a date that was not clear was signed", sql: "detail ->> 'despite'"},
			{Name: "reports", Meaning: "the name and SHA-256 of each signed report, as JSON", sql: "detail ->> 'reports'"},
			{Name: "covers", Meaning: "what a waiver covers, as JSON", sql: "detail ->> 'lacks'"},
			{Name: "hash", Meaning: "the head of the chain with it", sql: "hash"},
		},
	}
}

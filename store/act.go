package store

import (
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"slices"
	"time"
)

// This is plumbing for package panhou, which holds the rules of signing. Users read the view signatures.

// An Act is what a person has put their name to about a date.
type Act struct {
	Date    Date
	Action  Action
	Version int // 0 for a waiver and its end
	At      time.Time
	Who     string
	Account string // the system's
	Note    string
	ActDetail
	Hash string // the chain's head with it
}

// The actions of an Act.
const (
	ActionSigned        Action = "signed"
	ActionCountersigned Action = "countersigned"
	ActionWaived        Action = "waived"
	ActionUnwaived      Action = "unwaived" // ends every waiver of its date
)

// ActDetail is what only some acts have.
type ActDetail struct {
	Standing       Standing     `json:"standing,omitzero"` // what was signed or countersigned
	Verdict        Verdict      `json:"verdict,omitempty"`
	Despite        string       `json:"despite,omitempty"`
	SeparateLogins bool         `json:"separate_logins,omitempty"`
	Reports        []ReportFile `json:"reports,omitempty"` // by their names alone

	Lacks  []string  `json:"lacks,omitempty"` // what a waiver covers
	Covers []Message `json:"covers,omitempty"`
}

// Acts are those of one date, oldest first.
type Acts []Act

// Signatures returns the signature of the newest version, and then its countersignatures.
func (all Acts) Signatures() Acts {
	for i, act := range slices.Backward(all) {
		if act.Action == ActionSigned {
			return keep(all[i:], func(a Act) bool { return a.Version == act.Version })
		}
	}
	return nil
}

// Waivers returns those that are in force.
func (all Acts) Waivers() (waivers Acts) {
	for _, act := range all {
		switch act.Action {
		case ActionWaived:
			waivers = append(waivers, act)
		case ActionUnwaived:
			waivers = nil
		}
	}
	return waivers
}

// Acts returns a date's.
func (db *DB) Acts(ctx context.Context, date Date) (Acts, error) {
	acts, err := readActs(ctx, db.read, date)
	return acts, db.explain(ctx, err)
}

const actColumns = `date, action, version, at, who, account, note, detail, hash`

func (a *Act) columns() []any {
	return []any{&a.Date, &a.Action, &a.Version, instant{&a.At}, &a.Who, &a.Account, &a.Note, asJSON(&a.ActDetail), &a.Hash}
}

func readActs(ctx context.Context, q querier, date Date) (Acts, error) {
	return collect(ctx, q, (*Act).columns, `SELECT `+actColumns+` FROM act WHERE date = ? ORDER BY id`, date)
}

// ErrMoved is the error for a signature on a date that changed while it was being signed.
var ErrMoved = errors.New("it changed a moment ago")

// AddAct appends an act, with the bytes of its Reports, in one transaction, and fills in its Hash.
//
// A signature is refused with ErrMoved unless the date still has its Standing, and no other version has come between. A
// waiver, or its end, leaves the date stale until it is reconciled again.
func (db *DB) AddAct(ctx context.Context, act *Act, reports [][]byte) error {
	packed, err := packAll(reports) // before other writers have to wait
	if err != nil {
		return err
	}
	return db.update(ctx, func(tx *sql.Tx) error {
		if err := act.prepare(ctx, tx); err != nil {
			return err
		}
		head, err := readChain(ctx, tx)
		if err != nil {
			return err
		}
		detail, _ := json.Marshal(act.ActDetail) // it holds only strings and a flag
		var link string
		err = tx.QueryRowContext(ctx, `SELECT `+actLink+` FROM (SELECT ?1 AS id, ?2 AS date, ?3 AS action, ?4 AS version,
			?5 AS at, ?6 AS who, ?7 AS account, ?8 AS note, ?9 AS detail)`, act.values(head.act+1, detail)...).Scan(&link)
		if err != nil {
			return err
		}
		head.act++
		head.add(link)
		act.Hash = head.hash
		_, err = tx.ExecContext(ctx, `INSERT INTO act (id, `+actColumns+`, after_event) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
			append(act.values(head.act, detail), head.hash, head.event)...)
		for i := 0; err == nil && i < len(packed); i++ {
			_, err = tx.ExecContext(ctx, `INSERT INTO signed_file (act, name, sha256, bytes) VALUES (?, ?, ?, ?)`,
				head.act, act.Reports[i].Path, act.Reports[i].SHA256, packed[i])
		}
		if err != nil {
			return err
		}
		return head.save(ctx, tx)
	})
}

func (a *Act) values(id int64, detail []byte) []any {
	return []any{id, a.Date, a.Action, a.Version, a.At.UTC().Format(time.RFC3339), a.Who, a.Account, a.Note, string(detail)}
}

func (a *Act) prepare(ctx context.Context, tx *sql.Tx) error {
	if a.Action == ActionWaived || a.Action == ActionUnwaived {
		_, err := tx.ExecContext(ctx, `UPDATE day SET inputs = 'other waivers' WHERE date = ?`, a.Date) // which no files match
		return err
	}
	day, err := readDay(ctx, tx, a.Date)
	if err != nil {
		return err
	}
	acts, err := readActs(ctx, tx, a.Date)
	if err != nil {
		return err
	}
	standing, err := day.standing(ctx, tx, acts)
	if a.Action == ActionSigned {
		day.Version++
	}
	if err == nil && (standing != a.Standing || day.Version != a.Version) {
		return ErrMoved
	}
	return err
}

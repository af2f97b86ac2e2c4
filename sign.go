package panhou

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"
	"time"

	"panhou/internal/report"
	"panhou/store"
)

// Signing is what goes with a signature.
type Signing struct {
	Out     string // the folder for the frozen reports; blank for the current one
	Note    string
	Despite string // why a date that is not clear is signed; without it, such a date is refused
}

// A Signature is one person's, on one version of a date's report.
type Signature struct {
	Date      store.Date
	Version   int // from 1
	Verdict   store.Verdict
	Who       string
	Account   string // the system's
	At        time.Time
	SHA256    string   // of the version's page
	Reports   []string // the paths that were written, if any
	ChainHead string   // with this signature
}

// Sign freezes a date's report, from one reading of the database, as its next numbered version, and records who signed.
// The database keeps the version for good. Whatever happens to the program, the version is there whole or not at all.
//
// A refusal is a [DateError] of [ErrUnreconciled], [ErrStale], [ErrNotClear] or [ErrMoved].
func (o *Office) Sign(ctx context.Context, date store.Date, signing Signing) (Signature, error) {
	s, err := o.beginAct(ctx, "sign", date)
	if err != nil {
		return Signature{}, err
	}
	act := s.act(date, store.ActionSigned, signing.Note)
	act.Despite, act.SeparateLogins = strings.TrimSpace(signing.Despite), s.settings.SeparateLogins
	var files []report.File
	if err := s.db.Snapshot(ctx, func(db *store.DB) (err error) { files, err = s.freeze(ctx, db, &act); return err }); err != nil {
		return Signature{}, err
	}
	contents := make([][]byte, len(files))
	for i, file := range files {
		sum := sha256.Sum256(file.Bytes)
		contents[i], act.Reports = file.Bytes, append(act.Reports, store.ReportFile{Path: file.Name, SHA256: hex.EncodeToString(sum[:])})
	}
	// The files are on the disk before the signature is recorded, and take their names after: a folder that cannot be
	// written refuses the signature, and no file under a version's name is ever unsigned.
	recorded := false
	written, err := report.Place(ctx, cmp.Or(signing.Out, "."), files, func() error {
		err := s.db.AddAct(ctx, &act, contents)
		recorded = err == nil
		return refusal(date, err)
	})
	if err != nil && recorded {
		err = fmt.Errorf("version %d is signed, but its files are not all written; \"panhou report --date %s --version %[1]d\" writes them: %[3]w", act.Version, date, err)
	}
	if err != nil {
		return Signature{}, err
	}
	return signatureOf(act, act, written), nil
}

// freeze renders the report that an act is to sign, and fills in what it signs.
func (s *session) freeze(ctx context.Context, db *store.DB, act *store.Act) ([]report.File, error) {
	day, acts, err := readDate(ctx, db, act.Date)
	if err != nil {
		return nil, err
	}
	switch act.Verdict, act.Version = day.Verdict(), day.Version+1; {
	case act.Verdict == store.Unreconciled:
		return nil, &DateError{act.Date, ErrUnreconciled}
	case act.Verdict == store.Stale:
		return nil, &DateError{act.Date, ErrStale}
	case act.Verdict == store.Clear:
		act.Note, act.Despite = cmp.Or(act.Note, act.Despite), ""
	case act.Despite == "":
		return nil, &DateError{act.Date, fmt.Errorf("%w (%s)", ErrNotClear, act.Verdict)}
	}
	if act.Standing, err = db.Standing(ctx, day, acts); err != nil {
		return nil, err
	}
	heading, err := s.heading(ctx, db, day, append(acts, *act))
	if err != nil {
		return nil, err
	}
	heading.Frozen, heading.Changed = true, false
	return report.Report{Date: act.Date, Heading: heading, Lang: s.lang()}.Render(ctx, db)
}

// Countersign records that a second person confirms a date's newest version. Doing so again changes nothing.
//
// A refusal is a [DateError] of [ErrUnsigned], [ErrChanged], [ErrSamePerson], [ErrSameAccount] or [ErrMoved].
func (o *Office) Countersign(ctx context.Context, date store.Date, note string) (Signature, error) {
	s, err := o.beginAct(ctx, "countersign", date)
	if err != nil {
		return Signature{}, err
	}
	site, err := lastSettings(ctx, s.db) // so that other settings are no way round separate_logins
	if err != nil {
		return Signature{}, err
	}
	var signatures store.Acts
	err = s.db.Snapshot(ctx, func(db *store.DB) error {
		day, acts, err := readDate(ctx, db, date)
		switch signatures = acts.Signatures(); {
		case err != nil:
			return err
		case day.Signed == store.Unsigned:
			return &DateError{date, ErrUnsigned}
		case day.Signed == store.Changed:
			return &DateError{date, ErrChanged}
		}
		_, err = db.CheckChain(ctx, "")
		return err
	})
	if err != nil {
		return Signature{}, err
	}
	signed, act := signatures[0], s.act(date, store.ActionCountersigned, note)
	switch i := slices.IndexFunc(signatures, func(a store.Act) bool { return strings.EqualFold(a.Who, act.Who) }); {
	case i == 0:
		return Signature{}, &DateError{date, ErrSamePerson}
	case act.Account == signed.Account && (signed.SeparateLogins || site.SeparateLogins || s.settings.SeparateLogins):
		return Signature{}, &DateError{date, ErrSameAccount}
	case i > 0:
		return signatureOf(signatures[i], signed, nil), nil
	}
	act.Version, act.Standing, act.Verdict = signed.Version, signed.Standing, signed.Verdict
	if err := s.db.AddAct(ctx, &act, nil); err != nil {
		return Signature{}, refusal(date, err)
	}
	return signatureOf(act, signed, nil), nil
}

// WriteVersion writes the very bytes of a signed version into a folder again, and returns its signature.
func (o *Office) WriteVersion(ctx context.Context, date store.Date, version int, out string) (Signature, error) {
	db, err := o.storeFor(ctx, date)
	if err != nil {
		return Signature{}, err
	}
	acts, err := db.Acts(ctx, date)
	if err != nil {
		return Signature{}, err
	}
	i := slices.IndexFunc(acts, func(a store.Act) bool { return a.Action == store.ActionSigned && a.Version == version })
	if i < 0 {
		return Signature{}, &DateError{date, ErrNoVersion}
	}
	files, err := report.SignedFiles(ctx, db, acts[i])
	if err != nil {
		return Signature{}, err
	}
	written, err := report.Place(ctx, cmp.Or(out, "."), files, nil)
	return signatureOf(acts[i], acts[i], written), err
}

func (o *Office) beginAct(ctx context.Context, command string, date store.Date) (*session, error) {
	db, err := o.storeFor(ctx, date)
	if err != nil {
		return nil, err
	}
	s, err := o.prepare(ctx, command)
	if err != nil {
		return nil, err
	}
	s.db = db
	return s, nil
}

func (s *session) act(date store.Date, action store.Action, note string) store.Act {
	return store.Act{Date: date, Action: action, At: time.Now().UTC().Truncate(time.Second),
		Who: s.record.Who, Account: s.record.Account, Note: strings.TrimSpace(note)}
}

// signatureOf describes an act on the version that another, or it itself, signed.
func signatureOf(act, signed store.Act, written []report.Written) Signature {
	signature := Signature{Date: act.Date, Version: act.Version, Verdict: act.Verdict, Who: act.Who, Account: act.Account,
		At: act.At, ChainHead: act.Hash}
	if len(signed.Reports) > 0 {
		signature.SHA256 = signed.Reports[0].SHA256
	}
	for _, file := range written {
		signature.Reports = append(signature.Reports, file.Path)
	}
	return signature
}

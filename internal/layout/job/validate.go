package job

import (
	"errors"
	"fmt"
	"slices"

	"panhou/internal/record"
)

// MostFields is how many fields one rule can key and compare.
const MostFields = 60

// Validate returns what is wrong with some jobs, if anything.
func Validate(jobs []Job) error {
	for i, j := range jobs {
		if j.Name == "" || slices.ContainsFunc(jobs[:i], func(other Job) bool { return other.Name == j.Name }) {
			return fmt.Errorf("job %q: its name is blank, or another job's", j.Name)
		}
		keys := map[string]record.Fields{}
		for n, r := range j.Rules {
			if err := r.validate(keys); err != nil {
				return fmt.Errorf("job %s: rule %d: %w", j.Name, n+1, err)
			}
		}
	}
	return nil
}

func (r *Rule) validate(keys map[string]record.Fields) error {
	matches := r.Mode == Pair || r.Mode == Sum
	switch key, known := keys[r.Line]; {
	case len(r.Left)+len(r.Right) == 0:
		return errors.New("it takes no records")
	case matches && len(r.Key) == 0:
		return errors.New("it has no key")
	case matches && known && !slices.Equal(key, r.Key):
		return fmt.Errorf("its key is not that of line %q", r.Line)
	case len(r.Key.With(r.Compare...))+len(r.Must) > MostFields:
		return fmt.Errorf("it has more than %d fields", MostFields)
	case len(r.Optional.Without(r.Compare...)) > 0:
		return errors.New("an optional field is not compared")
	case (r.Mode == Unchecked || r.Mode == SetAside) && r.Reason.Code == "", r.Excused != nil && r.Excuse.Code == "":
		return errors.New("it passes records over, and gives no reason")
	case r.Mode == Verify && len(r.Checks) == 0:
		return errors.New("it has no checks")
	}
	if matches {
		keys[r.Line] = r.Key
	}
	return nil
}

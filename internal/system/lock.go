package system

import (
	"context"
	"errors"
	"os"
	"time"

	"github.com/gofrs/flock"
)

// ErrLocked is the error for a lock that someone else holds.
var ErrLocked = errors.New("it is locked")

// A Lock is held until Unlock, or until its process ends in any way.
type Lock struct{ file *flock.Flock }

// TryLock takes the lock at path, or fails at once with ErrLocked, even within one process.
// The lock's file stays for good, so it is open to whoever may write the file that it guards.
func TryLock(path, guarded string) (*Lock, error) {
	if err := createBeside(path, guarded); err != nil {
		return nil, err
	}
	file := flock.New(path, flock.SetFlag(os.O_RDONLY))
	switch got, err := file.TryLock(); {
	case err != nil:
		return nil, err
	case !got:
		return nil, ErrLocked
	}
	return &Lock{file}, nil
}

// Unlock gives the lock up.
func (l *Lock) Unlock() error { return l.file.Unlock() }

// TakeTurn waits until no other caller is at work in a folder, or ctx ends. Where there are no locks it does not wait.
func TakeTurn(ctx context.Context, dir string) (done func()) {
	for {
		if done, wait := tryTurn(dir); !wait {
			return done
		}
		select {
		case <-ctx.Done():
			return func() {}
		case <-time.After(20 * time.Millisecond):
		}
	}
}

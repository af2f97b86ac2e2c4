package xml

import (
	"errors"
	"strings"
	"testing"

	"panhou/internal/charset"
)

func TestSizeLimit(t *testing.T) {
	const rest = "<a>text</a>"
	for over, want := range []error{nil, ErrSize} {
		source := newSource(strings.NewReader(rest), charset.UTF8, nil)
		source.size = MaxSize - len(rest) + over // as if it had read that much
		if _, err := newBuilder(source, "", nil).build(); !errors.Is(err, want) {
			t.Errorf("%d over the limit: got %v", over, err)
		}
	}
}

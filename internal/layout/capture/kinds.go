package capture

import "panhou/internal/layout"

// Kinds are the kinds of capture, in the order in which they are listed and tried.
var Kinds = []*layout.Kind{Binary, ShanghaiBinary, OptionsBinary, Table, Log}

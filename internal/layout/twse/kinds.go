package twse

import "panhou/internal/layout"

// Kinds are Taiwan's kinds of file, in the order in which they are listed and tried.
var Kinds = []*layout.Kind{Trades, Orders}

package szse

import "panhou/internal/layout"

// Kinds are Shenzhen's kinds of file, in the order in which they are listed and tried.
var Kinds = []*layout.Kind{Executions}

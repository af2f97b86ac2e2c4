package sse

import "panhou/internal/layout"

// Kinds are Shanghai's kinds of file, in the order in which they are listed and tried.
var Kinds = []*layout.Kind{
	DGH, BGH, JJGH, GH00P, GH, ZQGH,
	ZRTBD, SFPM, VTLS, JFJY, ZFJY, FJYXML, FJY, Basket, MKTDT01,
}

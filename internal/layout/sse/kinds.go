package sse

import "panhou/internal/layout"

// Kinds are Shanghai's kinds of file, in the order in which they are listed and tried.
var Kinds = []*layout.Kind{
	DGH, BGH, JJGH, GH00P, GH, ZQGH, HGH, TJSS04, IGH, OFGH, KGH, TRNS03, IPOGH00P, IPOGH, ZDGH00P,
	ZRTBD, SFPM, VTLS, JFJY, ZFJY, FJYXML, FJY, Basket, MKTDT01,
}

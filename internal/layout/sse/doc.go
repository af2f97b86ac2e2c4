// Package sse holds the Shanghai Stock Exchange's file kinds: the transfer files that record a unit's day, and the
// morning's reference files that the day is checked against.
//
// The layouts follow the exchange's specifications IS105 (综合业务平台), IS118 (ETF baskets) and IS124 (auction
// platform). A view shows a row as the exchange wrote it; a record holds only what its business gives a meaning to.
package sse

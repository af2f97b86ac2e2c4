package capture

// The tags, under their names in the specifications.
const (
	tagAccount          = 1
	tagBeginString      = 8
	tagBodyLength       = 9
	tagCheckSum         = 10
	tagClOrdID          = 11
	tagExecID           = 17
	tagExecRefID        = 19
	tagExecTransType    = 20
	tagSecurityIDSource = 22
	tagLastPx           = 31
	tagLastQty          = 32
	tagOrderID          = 37
	tagOrderQty         = 38
	tagOrigClOrdID      = 41
	tagPrice            = 44
	tagSecurityID       = 48
	tagSenderCompID     = 49
	tagSenderSubID      = 50
	tagSendingTime      = 52
	tagSide             = 54
	tagSymbol           = 55
	tagTargetCompID     = 56
	tagTargetSubID      = 57
	tagText             = 58
	tagTransactTime     = 60
	tagTradeDate        = 75
	tagExecType         = 150
	tagCashOrderQty     = 152
	tagSecurityExchange = 207
	tagPartyID          = 448
	tagPartyRole        = 452
	tagNoPartyIDs       = 453
	tagSecurityAltID    = 455
	tagTransType        = 487
	tagNoLegs           = 555
	tagTradeReportID    = 571
	tagTerm             = 580
	tagReportType       = 856
	tagStartCash        = 921
	tagEndCash          = 922
	tagTradeID          = 1003
	tagNoRootPartyIDs   = 1116
	tagRootPartyID      = 1117
	tagRootPartyRole    = 1119
	tagApplID           = 1180
	tagCashType         = 1644
	tagTotalValueTraded = 8504
	tagVotingProposal   = 8529
	tagVotingPreference = 8531
	tagMeeting          = 8547
	tagGatewayPBU       = 8560
	tagEndReportIndex   = 8563
	tagReportIndex      = 10179
	tagPartitionNo      = 10197
	tagReportSeat       = 14003
	tagReportSerialNo   = 14006
	tagBusinessTime     = 14007
	tagProcessType      = 15999
)

// The message types that several dialects share.
const (
	typeReport        = "8"
	typeCancel        = "F"
	typeCancelRefused = "9"
	typeVoteReport    = "U005"
	typeTradeReport   = "AE"
)

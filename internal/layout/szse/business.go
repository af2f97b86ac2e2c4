package szse

import "panhou/internal/layout/job"

// A business is one family of ApplIDs that has rows in the file. It compares what terms says of its types' fields, in
// the file and in both protocols.
type business struct {
	platform string
	applIDs  []string // or their first two characters
	title    string
	worth    job.Worth
	types    extensions
}

// extensions are types of message, each with the fields that it adds to its shape. The third and fourth digits of a
// type are the first two characters of its ApplIDs.
type extensions map[uint32][]item

func ids(applIDs ...string) []string { return applIDs }

// What a trade is worth. In repos and loans the price is a rate.
var (
	priced    = job.Worth{Basis: job.Priced}
	faceValue = job.Worth{Basis: job.Face, Times: "100"}
	principal = job.Worth{Basis: job.Principal}
	contracts = job.Worth{Basis: job.Priced, Times: "10000"} // the standard contract's unit
	noMoney   = job.Worth{Basis: job.Nothing}
)

var (
	dealer             = plain(memberID, investorType, investorID, investorName, traderCode)
	counterpartyDealer = plain(counterpartyMemberID, counterpartyInvestorType, counterpartyInvestorID, counterpartyInvestorName,
		counterpartyTraderCode)
	submittingDealer = plain(submittingMemberID, submittingInvestorType, submittingInvestorID, submittingInvestorName,
		submittingTraderCode)

	credit         = plain(cashMargin)
	contract       = plain(contractAccountCode)
	loan           = plain(expirationDays, expirationType, maturityDate, shareProperty)
	openingTrade   = plain(origTradeID, origSubmittingPBUID, origTradeReportID, origTradeDate)
	negotiatedBond = all(dealer, counterpartyDealer, plain(settlType, settlPeriod, cashMargin, memo))
)

func securities(more ...field) []item {
	return group(noSecurity, append([]field{underlyingSecurityID, underlyingSecurityIDSource, deliveryQty}, more...)...)
}

// businesses are tried in this order.
var businesses = []business{
	{"1", ids("01"), "auction (现货集中竞价)", priced, extensions{200115: credit}},

	{"2", ids("05"), "negotiated trades (协议交易)", priced, extensions{200503: credit, 200515: plain(confirmID, cashMargin)}},
	{"2", ids("06", "37"), "trades at the closing price (盘后定价)", priced, extensions{200615: credit, 203715: credit}},
	{"2", ids("07"), "lending (转融通证券出借)", noMoney, extensions{200703: loan, 200715: loan}},
	{"2", ids("08"), "plan shares (资产管理计划份额转让)", priced, extensions{
		200804: plain(priceType, executingTrader, counterpartyExecutingTrader)}},
	{"2", ids("09"), "stock pledges (股票质押式回购)", principal, extensions{
		200904: all(plain(cashOrderQty, shareProperty, maturityDate, pledgeeType), openingTrade,
			plain(investmentType, alertRatio, settlementRatio))}},
	{"2", ids("10"), "agreed repurchases (约定购回)", principal, extensions{201004: all(plain(cashOrderQty, maturityDate), openingTrade)}},
	{"2", ids("11"), "quoted repos (质押式报价回购)", faceValue, extensions{
		201104: all(plain(priceType, expirationExecInst, expirationDays, maturityDate), openingTrade)}},

	{"3", ids("12"), "ETF creations and redemptions (ETF 申购赎回)", priced, extensions{
		201202: all(plain(insufficientSecurityID), securities(substCash), group(noAccounts, marketID, marketPBUID, marketAccountID))}},
	{"3", ids("13", "14"), "issues and rights (网上发行、配股)", priced, extensions{201302: nil, 201402: nil}},
	{"3", ids("15"), "conversions and puts (债券转股回售)", priced, extensions{201502: plain(shareProperty)}},
	{"3", ids("161"), "joint exercises (期权行权指令合并申报)", priced, extensions{
		jointExercise: all(contract, group(noLegs, legSecurityID, legSecurityIDSource, legOrderQty))}},
	{"3", ids("16"), "exercises (期权行权)", contracts, extensions{201602: contract}},
	{"3", ids("17"), "fund subscriptions and redemptions (开放式基金申购赎回)", principal, extensions{201702: plain(cashOrderQty)}},
	{"3", ids("18"), "tenders (要约收购)", priced, extensions{201802: plain(tenderer)}},
	{"3", ids("20"), "custody transfers (转托管)", noMoney, extensions{custodyTransfer: nil}},
	{"3", ids("22", "23"), "gold ETFs and warrants (黄金 ETF 实物申购赎回、权证行权)", priced, extensions{202202: nil, 202302: nil}},
	{"3", ids("27", "28", "29"), "disposals, advances and deductions (转处置、垫券还券、待清偿扣划)", priced, extensions{
		202702: plain(disposalPBU, disposalAccountID),
		202802: plain(lenderPBU, lenderAccountID),
		202902: plain(deductionPBU, deductionAccountID)}},
	{"3", ids("31"), "splits and merges (分级基金分拆合并)", priced, extensions{203102: all(plain(insufficientSecurityID), securities())}},
	{"3", ids("47"), "interbank ETFs (跨银行间实物债券 ETF 申购赎回)", priced, extensions{204702: plain(secondaryOrderID)}},

	{"4", ids("04"), "options (期权集中竞价)", contracts, extensions{
		200415: plain(positionEffect, coveredOrUncovered, contractAccountCode, secondaryOrderID)}},
	{"4", ids("34"), "option strategies (期权组合策略)", priced, extensions{
		strategy: all(plain(contractAccountCode, secondaryOrderID, securityType, securitySubType),
			group(noLegs, legSecurityID, legSecurityIDSource, legSide, legOrderQty))}},
	{"4", ids("35"), "to and from covered (期权普通与备兑仓互转)", priced, extensions{203502: contract}},

	{"5", ids("63"), "Hong Kong Connect (港股通)", priced, extensions{206315: nil}},

	{"6", ids(repoMaturity), "repos that mature (通用质押式回购到期)", faceValue, extensions{200215: plain(maturityDate)}},
	{"6", ids("02"), "repos (通用质押式回购)", faceValue, extensions{200215: plain(maturityDate)}},
	{"6", ids("03"), "bond distribution (债券分销)", priced, extensions{200315: nil}},
	{"6", ids("19", "33"), "bond pledges and tri-party deposits (质押解押、三方回购出入库)", priced, extensions{201902: nil, 203302: nil}},
	{"6", ids("30"), "negotiated repos (质押式协议回购)", principal, extensions{
		203003: all(dealer, counterpartyDealer, plain(trdMatchID, expirationDays, cashOrderQty, maturityDate, settlCurrAmt),
			securities(deliverySide, underlyingShareProperty), plain(gracePeriod, disposalFlag), sized(memoExLen, memoEx))}},
	{"6", ids("32"), "tri-party repos (三方回购)", principal, extensions{
		203203: all(plain(trdMatchID, origTradeDate, maturityDate, expirationDays, cashOrderQty, settlCurrAmt),
			group(noBaskets, basketID), securities(deliverySide))}},
	{"6", ids("41", "43"), "bonds (债券现券、回售转售)", priced, extensions{
		204103: all(negotiatedBond, submittingDealer,
			plain(counterpartyMemo, counterpartyConfirmID, counterpartyLastPx, counterpartyLastQty, origTradeDate, secondaryExecID)),
		204115: all(plain(cashMargin, settlType, settlPeriod), counterpartyDealer),
		bondAuctionFill: all(dealer, counterpartyDealer,
			plain(secondaryOrderID, bidTransType, bidExecInstType, settlType, settlPeriod, cashMargin, memo)),
		204303: negotiatedBond}},
	{"6", ids("42"), "bond loans (债券借贷)", principal, extensions{
		204203: all(dealer, counterpartyDealer,
			plain(trdMatchID, expirationDays, cashOrderQty, substCash, allocSettlCurrAmt, accruedInterestAmt, settlCurrAmt, gracePeriod),
			sized(supplementaryAgreementLen, supplementaryAgreement), plain(maturityDate),
			securities(deliverySide, underlyingShareProperty, underlyingCashOrderQty))}},
}

// repoMaturity is the ApplID that repeats a repo's opening fill on the day that it matures.
const repoMaturity = "029"

// services are the ApplIDs of votes, passwords and margin queries, which have no rows.
var services = business{platform: "3", applIDs: ids("210", "240", "241", "250")}

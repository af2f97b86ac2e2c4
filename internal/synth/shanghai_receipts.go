package synth

import (
	"bytes"
	"fmt"
	"strings"
)

var receiptFields = strings.Fields(`AppSheetSerialNo FundCode TAAccountID TransactionCfmDate ConfirmedVol ConfirmedAmount
	TransactionDate ApplicationVol ApplicationAmount BusinessCode TASerialNO BusinessFinishFlag ReturnCode BackendLoad
	DiscountRateOfCommission Charge AgencyFee StampDuty RateFee TransferFee HandleCharge OtherFee1 NAV ShareClass TotalBackendLoad
	RedemptionReason FromTAFlag FeeCalculator TargetDistributorCode TransferDirection FreezingDeadline FrozenCause FrozenMethod
	VolumeByInterest DefDividendMethod BrokReff CurrencyType LargeRedemptionFlag TransactionTime TransactionAccountID DistributorCode
	DepositAcct RegionCode DownLoaddate OriginalAppSheetNo OriginalSubsDate IndividualOrInstitution RedemptionDateInAdvance ValidPeriod
	OriginalSerialNo Specification DateOfPeriodicSubs TargetBranchCode TargetTransactionAccountID TargetRegionCode DividendRatio
	Interest TradingPrice TargetTAAccountID Tax TargetNAV TargetFundPrice CfmVolOfTargetFund MinFee OtherFee2 OriginalAppDate
	DetailFlag RedemptionInAdvanceFlag OriginalCfmDate CodeOfTargetFund TotalTransFee Mark`)

// writeReceipts saves kgh. It counts its records before it gives them, so they are held until the day's end; its
// businesses have no weight, which keeps them few.
func (g *generator) writeReceipts() {
	if len(g.receipts) == 0 {
		return
	}
	out := g.create(form{name: "kgh" + retailUnit + ".txt", role: Transfer, shape: document, legacy: true})
	header := fmt.Sprintf("OFDCFDAT\n10  \n    \n    \n%s\n        \n%-8s\n%03d\n%s\n%08d",
		g.date, retailUnit, len(receiptFields), strings.Join(receiptFields, "\n"), len(g.receipts))
	for line := range strings.SplitSeq(header, "\n") {
		out.put([]byte(line))
	}
	for _, t := range g.receipts {
		line := bytes.Repeat([]byte{' '}, 649)
		for offset, value := range map[int]string{
			0: code("", t.id, 10), 24: t.security, 30: t.account, 82: t.date, 90: code("", int64(t.quantity/fen), 16),
			106: code("", int64(t.amount/fen), 16), 122: t.business, 269: t.distributor, 293: either(t.business == "029", "1", ""),
			294: t.ref, 647: either(t.fate == unchecked, "02", "01"),
		} {
			copy(line[offset:], value)
		}
		out.put(line)
	}
	out.put([]byte("OFDCFEND"))
}

package expense_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"muster/internal/apitest"
)

const pdf = "%PDF-1.4\n<script>alert(1)</script>"

func spend(c *apitest.Client, amount, currency string) *apitest.Result {
	return c.Call("createExpense", V{"input": V{"date": "2026-03-02", "amount": amount, "currency": currency, "category": "MEALS"}}, "id amount currency category")
}

func attach(c *apitest.Client, id, name, content string) *apitest.Result {
	return c.Upload(`mutation($id: ID!, $file: Upload) { updateExpense(id: $id, input: {receipt: $file}) { receipt { name mediaType size url } } }`,
		V{"id": id}, name, []byte(content))
}

func TestAnExpenseNeedsAReceiptAboveItsCurrencysLimit(t *testing.T) {
	o := start(t)
	mia, finance := o.Staff("Mia", nil), o.Staff("Fay", nil, "finance_manager")
	submit := func(id string) *apitest.Result { return mia.Call("submitExpense", V{"id": id}) }
	finance.Must("setReceiptLimit", V{"currency": "eur", "amount": 25})
	submit(spend(mia, "25", "EUR").Text("id")).OK()
	submit(spend(mia, "1", "USD").Text("id")).Refused("GUARD_FAILED", "guard", "has_receipt")
	id := spend(mia, "25.01", "EUR").Text("id")
	submit(id).Refused("GUARD_FAILED", "guard", "has_receipt")
	attach(mia, id, "lunch.pdf", pdf).OK()
	submit(id).OK()
	attach(mia, id, "other.pdf", pdf).Refused("INVALID_TRANSITION")
	mia.Call("approveExpense", V{"id": id}).Refused("FORBIDDEN")
	finance.Must("approveExpense", V{"id": id})
	finance.Must("payExpense", V{"id": id}, "status").Is(`{"status": "PAID"}`)
	finance.Call("approveExpense", V{"id": o.Expense("submitted", V{"employeeId": finance.EmployeeID})}).Refused("GUARD_FAILED", "guard", "not_self_approval")
}

func TestAmountsHaveTheirCurrencysDecimalsAndTotalsNeverMixCurrencies(t *testing.T) {
	o := start(t)
	mia := o.Staff("Mia", nil)
	spend(mia, "0.001", "EUR").Refused("INVALID_INPUT", "field", "amount")
	spend(mia, "100.5", "JPY").Refused("INVALID_INPUT", "field", "amount")
	spend(mia, "1", "EUX").Refused("INVALID_INPUT", "field", "currency")
	for _, spent := range [][2]string{{"0.1", "EUR"}, {"0.2", "eur"}, {"1500", "JPY"}, {"1.234", "KWD"}} {
		spend(mia, spent[0], spent[1]).OK()
	}
	o.Expense("rejected", V{"employeeId": mia.EmployeeID, "currency": "EUR"})
	o.Expense("draft")
	mia.Must("expenseTotals", V{"filter": V{"category": "MEALS"}}, "currency amount count").Is(`[
		{"currency": "EUR", "amount": "0.30", "count": 2}, {"currency": "JPY", "amount": "1500", "count": 1}, {"currency": "KWD", "amount": "1.234", "count": 1}]`)
	o.Owner.Create("setFieldOverride", V{"object": "Expense", "field": "amount", "maskedFor": o.RoleIDs("member")})
	mia.Must("expenseTotals", nil).Is("[]")
}

func TestAReceiptIsServedOnlyToThoseWhoMayReadItAndNeverAsAPage(t *testing.T) {
	o := start(t)
	mia, finance := o.Staff("Mia", nil), o.User("finance_manager")
	receipt := attach(mia, spend(mia, "5", "EUR").Text("id"), `C:\scans\Büro "1".html`, pdf).OK()
	assert.Equal(t, `Büro "1".html`, receipt.Text("updateExpense.receipt.name"))
	url := receipt.Text("updateExpense.receipt.url")

	page := finance.Fetch(url)
	assert.Equal(t, pdf, page.Body)
	assert.Equal(t, "application/pdf", page.Header.Get("Content-Type"))
	assert.True(t, strings.HasPrefix(page.Header.Get("Content-Disposition"), "attachment;"))
	assert.Contains(t, page.Header.Get("Content-Security-Policy"), "sandbox")
	assert.Equal(t, "nosniff", page.Header.Get("X-Content-Type-Options"))

	assert.Equal(t, http.StatusUnauthorized, o.Anonymous().Fetch(url).Status)
	o.Owner.Create("setFieldOverride", V{"object": "Expense", "field": "receipt", "maskedFor": o.RoleIDs("finance_manager")})
	for _, c := range []*apitest.Client{o.Staff("Bo", nil), o.Org("other").Owner, finance} {
		assert.Equal(t, http.StatusNotFound, c.Fetch(url).Status)
	}
	assert.Equal(t, http.StatusNotFound, mia.Fetch(strings.Replace(url, "receipt", "amount", 1)).Status)
	assert.Equal(t, http.StatusOK, mia.Fetch(url).Status)
}

func TestAFileIsCheckedByItsContentAndSizeAndGoesWithItsRecord(t *testing.T) {
	o := start(t)
	mia := o.Staff("Mia", nil)
	id := spend(mia, "5", "EUR").Text("id")
	for _, content := range []string{"", "<html><script>alert(1)</script>", `<svg xmlns="http://www.w3.org/2000/svg"/>`} {
		attach(mia, id, "receipt.pdf", content).Refused("INVALID_INPUT", "field", "receipt")
	}
	assert.Contains(t, attach(mia, id, "big.pdf", pdf+strings.Repeat(" ", 25<<20)).Refused("LIMIT_EXCEEDED"), "25 MB")
	attach(o.Anonymous(), id, "receipt.pdf", pdf).Refused("UNAUTHENTICATED")
	mia.Call("updateExpense", V{"id": id, "input": V{"receipt": "text"}}).Refused("INVALID_INPUT", "field", "receipt")

	files := func() int { return len(o.Strings("SELECT id::text FROM files")) }
	assert.Zero(t, files())
	attach(mia, id, "first.pdf", pdf).OK()
	attach(mia, id, "second.png", "\x89PNG\r\n\x1a\n").OK()
	assert.Equal(t, 1, files())
	history := mia.Must("expense", V{"id": id}, "history { changes { field from to } }")
	assert.Equal(t, V{"field": "receipt", "from": "first.pdf", "to": "second.png"}, history.Get("history.2.changes.0"))
	mia.Must("deleteExpense", V{"id": id})
	assert.Zero(t, files())
}

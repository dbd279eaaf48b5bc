#include "features/reconciliation/engine/cpt-site-rule-test.h"

#include "core/cpt-iban.h"
#include "core/cpt-text.h"

struct _CptSiteRuleTest
{
  CptSiteRule *rule;
  const CptItems *items;
  char *identity;                            /* (nullable) */
  const char *family, *words, *counterparty; /* (nullable) */
  const CptMoney *least, *most, *limit;      /* (nullable) */
  int sign;                                  /* 0 for either */
};

CptSiteRuleTest *
cpt_site_rule_test_new (CptSiteRule *rule, const CptItems *items)
{
  CptSiteRuleTest *self = g_new (CptSiteRuleTest, 1);

  *self = (CptSiteRuleTest){
    rule,
    items,
    cpt_record_has (rule, "account") ? cpt_iban_identify (cpt_record_get_text (rule, "account")) : NULL,
    cpt_record_get_text (rule, "family"),
    cpt_record_get_text (rule, "words"),
    cpt_record_get_text (rule, "counterparty"),
    cpt_record_get_money (rule, "min-amount"),
    cpt_record_get_money (rule, "max-amount"),
    cpt_record_get_money (rule, "limit"),
    cpt_record_is (rule, "direction", "in") - cpt_record_is (rule, "direction", "out")
  };
  return self;
}

void
cpt_site_rule_test_free (CptSiteRuleTest *self)
{
  g_free (self->identity);
  g_free (self);
}

CptSiteRule *
cpt_site_rule_test_get_rule (const CptSiteRuleTest *self)
{
  return self->rule;
}

const char *
cpt_item_get_family (const CptItem *movement)
{
  return cpt_operation_type_get_family (
      cpt_operation_type_find (movement->format, cpt_item_get_text (movement, CPT_ITEM_CODE))->word);
}

/* Signs do not count, and an amount in another currency is never within a bound. @side: 1 for at least, -1
 * for at most. */
static gboolean
is_within (const CptBankAccount *account, gint64 amount, const CptMoney *bound, int side)
{
  CptMoney scaled = *bound;

  return g_str_equal (scaled.currency, account->zero.currency) &&
         cpt_money_rescale (&scaled, account->zero.decimals) &&
         (side > 0 ? ABS (amount) >= ABS (scaled.minor) : ABS (amount) <= ABS (scaled.minor));
}

static gboolean
has_words (const CptItem *movement, const char *words)
{
  g_autofree char *text = g_strjoin (" ", cpt_item_get_text (movement, CPT_ITEM_LABEL),
                                     cpt_item_get_text (movement, CPT_ITEM_REFERENCES),
                                     cpt_item_get_text (movement, CPT_ITEM_MESSAGE), NULL);

  return cpt_text_has_whole_words (text, words);
}

gboolean
cpt_site_rule_test_takes (const CptSiteRuleTest *self, const CptItem *movement)
{
  const CptBankAccount *account = cpt_items_get_account (self->items, movement->account);

  return self->sign * movement->amount >= ABS (self->sign) &&
         (self->identity == NULL || g_str_equal (self->identity, account->identity)) &&
         (self->least == NULL || is_within (account, movement->amount, self->least, 1)) &&
         (self->most == NULL || is_within (account, movement->amount, self->most, -1)) &&
         (self->family == NULL || g_str_equal (self->family, cpt_item_get_family (movement))) &&
         (self->counterparty == NULL ||
          cpt_text_has_whole_words (cpt_item_get_text (movement, CPT_ITEM_COUNTERPARTY),
                                    self->counterparty)) &&
         (self->words == NULL || has_words (movement, self->words));
}

gboolean
cpt_site_rule_test_explains (const CptSiteRuleTest *self)
{
  return self->limit == NULL;
}

gboolean
cpt_site_rule_test_allows (const CptSiteRuleTest *self, const CptItem *movement, gint64 difference)
{
  return self->limit != NULL &&
         is_within (cpt_items_get_account (self->items, movement->account), difference, self->limit, -1);
}

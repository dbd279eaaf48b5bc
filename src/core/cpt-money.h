#pragma once

#include <glib-object.h>

G_BEGIN_DECLS

#define CPT_TYPE_MONEY (cpt_money_get_type ())
#define CPT_MONEY_MAX_DECIMALS 9

/* An exact amount: minor / 10^decimals. Pass it by pointer, keep it by value. */
typedef struct
{
  gint64 minor;
  char currency[4];
  guint8 decimals; /* the currency's, unless a statement file says otherwise */
} CptMoney;

GType cpt_money_get_type (void);

/* ISO 4217 decimals. XXX counts whole units and has none. */
guint cpt_currency_decimals (const char *currency);
gboolean cpt_currency_is_known (const char *currency);

CptMoney cpt_money_make (gint64 minor, const char *currency);

/* Gives @money its currency's own decimals, as far as that is exact. */
void cpt_money_normalize (CptMoney *money);

/* Gives @money that many @decimals. Returns: FALSE, leaving it alone, when that is not exact. */
gboolean cpt_money_rescale (CptMoney *money, guint decimals);

/* Both: (nullable). The same currency and value, whatever the decimals. */
gboolean cpt_money_equal (const CptMoney *a, const CptMoney *b);

/* Adds @amount to @total. Fails, leaving @total alone, on another currency or an overflow. */
gboolean cpt_money_add (CptMoney *total, const CptMoney *amount, GError **error);

/* Reads a machine's decimal ("-12.3", "1.5e2"). Fails rather than round. */
gboolean cpt_money_from_decimal (const char *text, const char *currency, CptMoney *money, GError **error);

/* Reads back what the next call wrote, however many decimals it has. */
gboolean cpt_money_from_exact_decimal (const char *text, const char *currency, CptMoney *money);

/* Returns: (transfer full): "-12.30", in every locale. */
char *cpt_money_to_decimal (const CptMoney *money);

/* Reads what a person typed, in any language. It is in @currency unless the text names another. */
gboolean cpt_money_parse (const char *text, const char *currency, CptMoney *money, GError **error);

G_END_DECLS

#include "formats/cpt-cell-amount.h"

#include <string.h>

#include "core/cpt-text.h"

#define MAX_DIGITS 17
/* Arithmetic in a spreadsheet leaves dust beyond these, as in 2208.62999999999. */
#define MEANT_DECIMALS 6
#define DUSTY_DECIMALS 9

gboolean
cpt_cell_currency_parse (const char *text, gsize length, char currency[4])
{
  static const char *const names[][2] = { { "€", "EUR" },     { "eur", "EUR" }, { "euro", "EUR" },
                                          { "euros", "EUR" }, { "£", "GBP" },   { "$", "USD" },
                                          { "US$", "USD" } };
  char code[4] = "";

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    if (strlen (names[i][0]) == length && g_ascii_strncasecmp (text, names[i][0], length) == 0)
      return g_strlcpy (currency, names[i][1], 4) > 0;
  for (guint i = 0; length == 3 && i < length; i++)
    code[i] = g_ascii_toupper (text[i]);
  return cpt_currency_is_known (code) && g_strlcpy (currency, code, 4) > 0;
}

/* Returns: the length of the minus that starts @text, or 0. */
static gsize
measure_minus (const char *text)
{
  if (*text != '\xE2')
    return *text == '-';
  return g_str_has_prefix (text, "−") || g_str_has_prefix (text, "–") || g_str_has_prefix (text, "‑") ? 3 : 0;
}

static gboolean
is_word (const char *text, gsize length, const char *const *words)
{
  for (; *words != NULL; words++)
    if (strlen (*words) == length && g_ascii_strncasecmp (text, *words, length) == 0)
      return TRUE;
  return FALSE;
}

typedef struct
{
  guint n_signs;
  gboolean is_negative;
  int open_brackets;
} Signs;

/* Reads what stands before or after the number. Returns: (nullable): the next digit, or the end. */
static const char *
read_affixes (const char *p, gboolean is_after, Signs *signs, CptCellAmount *amount)
{
  static const char *const debits[] = { "D", "DB", "DR", "OD", NULL }, *const credits[] = { "C", "CR", "H",
                                                                                            NULL };

  for (gsize length; *p != '\0' && !g_ascii_isdigit (*p) && *p != '.' && *p != ','; p += length)
    {
      int sign = 0;

      length = 1;
      if (measure_minus (p) > 0)
        {
          length = measure_minus (p);
          sign = -1;
        }
      else if (*p == (is_after ? ')' : '('))
        {
          signs->open_brackets += is_after ? -1 : 1;
          sign = is_after ? 0 : -1;
        }
      else if (*p == '+')
        sign = 1;
      else if (*p != ' ')
        {
          while (strchr (" +().," G_CSET_DIGITS, p[length]) == NULL && measure_minus (p + length) == 0)
            length++;
          sign = !is_after ? 0 : is_word (p, length, credits) - is_word (p, length, debits);
          amount->has_side = amount->has_side || sign != 0;
          if (sign == 0 &&
              (*amount->currency != '\0' || !cpt_cell_currency_parse (p, length, amount->currency)))
            return NULL;
        }
      signs->n_signs += sign != 0;
      signs->is_negative = signs->is_negative || sign < 0;
    }
  return p;
}

/* Returns: the length of the mark between two digits that starts @text, or 0. */
static gsize
measure_mark (const char *text)
{
  gsize length = g_str_has_prefix (text, "’") ? 3 : *text != '\0' && strchr (" '.,", *text) != NULL;

  return g_ascii_isdigit (text[length]) ? length : 0;
}

/* Returns: (nullable): the point or comma before the decimals of the number from @start to @end. */
static const char *
find_decimal_mark (const char *start, const char *end, CptCellAmount *amount)
{
  const char *last = end;

  while (last > start && g_ascii_isdigit (last[-1]))
    last--;
  if (last-- == start || (*last != '.' && *last != ','))
    return NULL;
  if (memchr (start, *last, last - start) != NULL)
    {
      amount->decimal_mark = *last == '.' ? ',' : '.';
      return NULL;
    }
  if (end - last == 4 && last > start && last - start <= 3 && *start != '0')
    amount->doubtful_mark = *last;
  else
    amount->decimal_mark = *last;
  return last;
}

/* Thousands come in threes, parted by one kind of mark. */
static gboolean
read_whole_part (const char *start, const char *end, CptCellAmount *amount)
{
  guint n_digits = 0, in_group = 0;
  char group_mark = '\0';

  for (const char *p = start; p < end;)
    if (g_ascii_isdigit (*p))
      {
        amount->digits = amount->digits * 10 + (*p++ - '0');
        n_digits += amount->digits > 0;
        in_group++;
        if (n_digits > MAX_DIGITS)
          return FALSE;
      }
    else
      {
        if (group_mark != '\0' ? *p != group_mark || in_group != 3 : in_group == 0 || in_group > 3)
          return FALSE;
        group_mark = *p;
        in_group = 0;
        p += measure_mark (p);
      }
  return group_mark == '\0' || in_group == 3;
}

static gboolean
read_decimals (const char *start, const char *end, CptCellAmount *amount)
{
  gboolean is_dusty = end - start >= DUSTY_DECIMALS;
  const char *stop = is_dusty ? start + MEANT_DECIMALS : end;

  for (const char *p = start; p < stop; p++, amount->decimals++)
    {
      if (amount->digits >= G_MAXINT64 / 100)
        return FALSE;
      amount->digits = amount->digits * 10 + (*p - '0');
    }
  amount->digits += is_dusty && *stop >= '5';
  return TRUE;
}

gboolean
cpt_cell_amount_parse (const char *text, CptCellKind kind, CptCellAmount *amount)
{
  char plain[G_ASCII_DTOSTR_BUF_SIZE];
  Signs signs = { 0 };

  *amount = (CptCellAmount){ 0 };
  if (kind == CPT_CELL_NUMBER && strstr (text, "e-") != NULL)
    text = g_ascii_formatd (plain, sizeof plain, "%.9f", g_ascii_strtod (text, NULL));

  const char *start = read_affixes (text, FALSE, &signs, amount), *end = start;
  while (end != NULL && (g_ascii_isdigit (*end) || measure_mark (end) > 0))
    end += MAX (measure_mark (end), 1);
  if (end == start)
    return FALSE;

  const char *rest = read_affixes (end, TRUE, &signs, amount), *mark = find_decimal_mark (start, end, amount);
  if (rest == NULL || *rest != '\0' || signs.n_signs > 1 || signs.open_brackets != 0 ||
      !read_whole_part (start, mark != NULL ? mark : end, amount) ||
      (mark != NULL && !read_decimals (mark + 1, end, amount)))
    return FALSE;
  if (kind == CPT_CELL_NUMBER)
    amount->decimal_mark = amount->doubtful_mark = '\0';
  amount->has_sign = signs.n_signs > 0;
  amount->digits *= signs.is_negative ? -1 : 1;
  return TRUE;
}

gboolean
cpt_cell_amount_to_minor (const CptCellAmount *self, char decimal_mark, guint decimals, gint64 *minor)
{
  guint written = self->doubtful_mark == '\0' || self->doubtful_mark == decimal_mark ? self->decimals : 0;

  if (self->doubtful_mark != '\0' && decimal_mark == '\0')
    return FALSE;
  for (*minor = self->digits; written > decimals; written--, *minor /= 10)
    if (*minor % 10 != 0)
      return FALSE;
  for (; written < decimals; written++)
    if (__builtin_mul_overflow (*minor, 10, minor))
      return FALSE;
  return TRUE;
}

gboolean
cpt_cell_is_blank (const char *text)
{
  return text[strspn (text, "-")] == '\0' || g_str_equal (text, "–") || g_str_equal (text, "—") ||
         g_str_equal (text, "- €");
}

int
cpt_cell_read_side (const char *text)
{
  static const char *const debits[] = { "d",       "db",    "dr",     "dbit", "debit",
                                        "debito",  "debe",  "cargo",  "out",  "sortie",
                                        "depense", "gasto", "salida", "-",    NULL };
  static const char *const credits[] = { "c",       "cr",      "crdt",    "credit", "credito",
                                         "h",       "haber",   "abono",   "in",     "entree",
                                         "recette", "ingreso", "entrada", "+",      NULL };
  g_autofree char *word = cpt_text_fold (text);

  return g_strv_contains (credits, word) - g_strv_contains (debits, word);
}

void
cpt_cell_amount_take_as_cents (CptCellAmount *self)
{
  /* "1.250" cents has a thousands mark. */
  self->decimals = (self->doubtful_mark != '\0' ? 0 : self->decimals) + 2;
  self->doubtful_mark = '\0';
}

/* Everything that is shown according to the agent's language and region. */

#pragma once

#include "core/cpt-date.h"
#include "core/cpt-money.h"

G_BEGIN_DECLS

/* Marks a message with a context in a static table. cpt_translate() looks it up. */
#define CPT_NC_(context, message) context "\004" message

/* Binds the catalogues. @language (nullable), such as "fr", overrides the environment's. */
void cpt_locale_init (const char *language);

/* Translates a message marked with N_() or CPT_NC_(). */
const char *cpt_translate (const char *message);

/* The same message as the source has it, without its context. */
const char *cpt_untranslated (const char *message);

/* Each `char *` result below is (transfer full). */

/* The language of messages, with its region when known: "fr_BE". */
char *cpt_locale_get_language (void);

/* "1 204,50 €". XXX is a plain number of units. */
char *cpt_format_money (const CptMoney *money);

/* The same, with a plus before a credit. */
char *cpt_format_signed_money (const CptMoney *money);

/* "1204,50", for an entry. */
char *cpt_format_typed_money (const CptMoney *money);

char *cpt_format_count (gint64 count);
char *cpt_format_date (CptDate date);

/* By an ICU date pattern, such as "LLLL y". */
char *cpt_format_date_as (CptDate date, const char *pattern);

/* In the desk's time zone. */
char *cpt_format_instant (GDateTime *instant);

/* The name of a country; @code itself when it has none. */
char *cpt_country_name (const char *code);

/* Returns: (transfer none): the ISO 3166 alpha-2 codes, ending with NULL. */
const char *const *cpt_country_codes (void);

/* Finds a country by code, or by its English, French or Spanish name. Returns: (transfer none) (nullable) */
const char *cpt_country_parse (const char *text);

/* Orders two texts as the agent's language does. */
int cpt_collate (const char *a, const char *b);

G_END_DECLS

/* Wording things in a customer's language, on one thread and for a while, whichever locales the computer has.
 *
 *   g_auto (CptLanguageScope) scope = cpt_language_enter (CPT_LANGUAGE_SPANISH);
 *
 * Until the scope ends, this thread gets that language from all of cpt-locale.h: so dates, amounts,
 * countries, and the labels and choices of records. _(), C_() and ngettext() follow too, in a file that
 * includes this header. The main loop must not run meanwhile. */

#pragma once

#include <glib/gi18n.h>

#include "core/cpt-locale.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_LANGUAGE_FRENCH,
  CPT_LANGUAGE_SPANISH,
  CPT_LANGUAGE_ENGLISH,
  CPT_N_LANGUAGES,
} CptLanguage;

/* "fr", "es" or "en". */
const char *cpt_language_get_code (CptLanguage language);

/* The language to write in to someone who lives in @country (nullable), an ISO 3166 code.
 * @usual: for none. */
CptLanguage cpt_language_for_country (const char *country, CptLanguage usual);

typedef struct
{
  gconstpointer outer;
} CptLanguageScope;

/* Scopes nest. */
CptLanguageScope cpt_language_enter (CptLanguage language);
void cpt_language_leave (CptLanguageScope *scope);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CptLanguageScope, cpt_language_leave)

/* Returns: (nullable): the ICU locale of this thread's scope; NULL outside any. */
const char *cpt_language_get_scope_locale (void);

const char *cpt_language_translate (const char *message) G_GNUC_FORMAT (1);
const char *cpt_language_translate_count (const char *one, const char *many, gulong count) G_GNUC_FORMAT (1)
    G_GNUC_FORMAT (2);

#undef _
#undef C_
#undef ngettext
#define _(message) cpt_language_translate (message)
#define C_(context, message) cpt_language_translate (CPT_NC_ (context, message))
#define ngettext(one, many, count) cpt_language_translate_count (one, many, count)

G_END_DECLS

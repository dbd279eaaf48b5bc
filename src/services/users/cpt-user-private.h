#pragma once

#include "services/users/cpt-user.h"

G_BEGIN_DECLS

#define CPT_USER_ID_LENGTH 9

/* INSEE's 2003 socio-professional categories (cpt-user-occupations.c). */
extern const CptChoice cpt_user_occupations[];

/* The rules (cpt-user-rules.c). */
void cpt_user_check_id (CptDraft *draft, const CptField *field);
void cpt_user_check_name (CptDraft *draft, const CptField *field);
void cpt_user_check_alias (CptDraft *draft, const CptField *field);
void cpt_user_check_birth_date (CptDraft *draft, const CptField *field);
void cpt_user_check_birth_country (CptDraft *draft, const CptField *field);
void cpt_user_check_residence (CptDraft *draft, const CptField *field);
void cpt_user_check_address (CptDraft *draft);
const char *cpt_user_get_lock_reason (CptRecord *user, const CptField *field);

/* Whether @text is made of the characters of an id, whatever its length. */
gboolean cpt_user_has_id_characters (const char *text);

/* Whether postcodes are five digits where @user lives. */
gboolean cpt_user_has_numeric_postcode (gpointer user);

G_END_DECLS

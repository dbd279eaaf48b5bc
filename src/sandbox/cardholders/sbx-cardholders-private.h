/* The state is two documents for each customer, invented when first asked for:
 *   holder  {profile, accounts, cards, features, entries}, with amounts in minor units
 *   user    {profile, associations, savedCards, images} */

#pragma once

#include "sandbox/cardholders/sbx-cardholders.h"

G_BEGIN_DECLS

#define SBX_CH_BASE "/user/v1"
#define SBX_CH_PICTURES "/pictures"
#define SBX_CH_N_ISSUERS 3

/* The service's documents give no code for a value that is merely wrong, nor for a lack of rights. */
#define SBX_CH_FORBIDDEN 1002
#define SBX_CH_NOT_FOUND 1003
#define SBX_CH_MISSING 3000
#define SBX_CH_INVALID 3001

typedef struct
{
  const char *id;
  const char *name;
  const char *locale;
  const char *zone;
  guint32 accent;
} SbxIssuer;

extern const SbxIssuer sbx_ch_issuers[SBX_CH_N_ISSUERS];

/* sbx-cardholders-seed.c. Both return (transfer full) (nullable). */
JsonNode *sbx_ch_load_holder (SbxSandbox *sandbox, const char *id);
/* The user that the request's userContextId names. */
JsonNode *sbx_ch_load_user (SbxRequest *request);
void sbx_ch_save_holder (SbxSandbox *sandbox, JsonNode *holder);
void sbx_ch_save_user (SbxRequest *request, JsonNode *user);
/* Returns: (transfer full) */
JsonNode *sbx_ch_make_association (SbxSandbox *sandbox, JsonNode *holder, const char *role,
                                   const char *mechanism, const char *user_status, const char *holder_status);
/* Adds a settled entry to @holder. A debit is negative. Returns: (transfer none) */
JsonNode *sbx_ch_post_entry (JsonNode *holder, JsonNode *account, const char *type, gint64 minor,
                             gint64 seconds);
/* Returns: (transfer full) */
char *sbx_ch_next_id (SbxSandbox *sandbox);

/* sbx-cardholders-rules.c. A function that returns FALSE or NULL has replied with the refusal. */
gboolean sbx_ch_fail (SbxRequest *request, guint status, int code, const char *field, const char *message);
/* The item whose id is @id. Returns: (transfer none) (nullable); only the second refuses. */
JsonNode *sbx_ch_find (JsonNode *array, const char *id);
JsonNode *sbx_ch_require (SbxRequest *request, JsonNode *array, const char *id);
/* Refuses an @id that names nothing. */
void sbx_ch_refuse_id (SbxRequest *request, const char *id);
/* Replies with @items, or with the one that @id (nullable) names. */
void sbx_ch_reply_one_or_all (SbxRequest *request, JsonNode *items, const char *id);
/* Replies with @items in the order of their texts at @sort_path. */
void sbx_ch_reply_sorted (SbxRequest *request, JsonNode *items, const char *sort_path);
/* Whether the query parameter @key is absent, or is (or is part of) @item's text at @path, in any case. */
gboolean sbx_ch_query_equals (SbxRequest *request, const char *key, JsonNode *item, const char *path);
gboolean sbx_ch_query_within (SbxRequest *request, const char *key, JsonNode *item, const char *path);
JsonNode *sbx_ch_require_body (SbxRequest *request);
const char *sbx_ch_require_text (SbxRequest *request, JsonNode *object, const char *path);
/* @values: ends with NULL. */
gboolean sbx_ch_check_enum (SbxRequest *request, const char *field, const char *text,
                            const char *const *values);
/* Returns: (transfer full): the text at @path cut to @length, or null. */
JsonNode *sbx_ch_trim (JsonNode *object, const char *path, guint length);
gboolean sbx_ch_check_card (SbxRequest *request, JsonNode *card);
/* Returns: (transfer full) (nullable): the address as it is kept. */
JsonNode *sbx_ch_read_address (SbxRequest *request, JsonNode *address);
/* Returns: (transfer full) */
JsonNode *sbx_ch_amount (gint64 minor, JsonNode *account);
gboolean sbx_ch_check_language (SbxRequest *request);
gboolean sbx_ch_wants_spanish (SbxRequest *request);

/* sbx-cardholders-holder.c. The holder in the path, if the user's role and @feature (nullable), such as
 * "CARDS", allow it. Returns: (transfer full) (nullable) */
JsonNode *sbx_ch_require_holder (SbxRequest *request, const char *feature);

/* sbx-cardholders-user.c. Deletes the item in the path from one of the user's lists. */
void sbx_ch_delete_owned (SbxRequest *request, const char *list);

/* The routes. One that serves both a collection and its members tells them apart by its parameters. */
void sbx_ch_get_holder (SbxRequest *request);
void sbx_ch_get_accounts (SbxRequest *request);
void sbx_ch_get_cards (SbxRequest *request);
void sbx_ch_put_card (SbxRequest *request);
void sbx_ch_get_card_number (SbxRequest *request);
void sbx_ch_get_features (SbxRequest *request);
void sbx_ch_get_issuers (SbxRequest *request);
void sbx_ch_get_transactions (SbxRequest *request);
void sbx_ch_fund (SbxRequest *request);
void sbx_ch_get_payment_methods (SbxRequest *request);
void sbx_ch_get_saved_cards (SbxRequest *request);
void sbx_ch_post_saved_card (SbxRequest *request);
void sbx_ch_put_saved_card (SbxRequest *request);
void sbx_ch_delete_saved_card (SbxRequest *request);
void sbx_ch_get_user (SbxRequest *request);
void sbx_ch_put_user (SbxRequest *request);
void sbx_ch_get_associations (SbxRequest *request);
void sbx_ch_post_association (SbxRequest *request);
void sbx_ch_patch_association (SbxRequest *request);
void sbx_ch_delete_association (SbxRequest *request);
void sbx_ch_get_holder_images (SbxRequest *request);
void sbx_ch_get_assets (SbxRequest *request);
void sbx_ch_get_own_images (SbxRequest *request);
void sbx_ch_upload_image (SbxRequest *request);
void sbx_ch_delete_image (SbxRequest *request);
void sbx_ch_get_portrait (SbxRequest *request);
void sbx_ch_get_logo (SbxRequest *request);
void sbx_ch_get_upload (SbxRequest *request);

G_END_DECLS

/* The cardholder service. Each call is made in a CptHolderScope. A draft is checked before it is sent. */

#pragma once

#include "net/cpt-client.h"
#include "services/cardholders/cpt-cardholders-filter.h"
#include "services/cardholders/cpt-funding.h"
#include "services/cardholders/cpt-holder-scope.h"
#include "services/cardholders/cpt-prepaid-card.h"
#include "services/cardholders/cpt-transaction.h"

G_BEGIN_DECLS

#define CPT_MAX_PHOTO_SIZE 50000

/* A target in the journal starts with a holder’s id, or with this. */
#define CPT_SAVED_CARD_TARGET "saved-card"

typedef enum
{
  /* Of the scope's holder. */
  CPT_NOUN_HOLDER,       /* CptCardholder; one, with no id */
  CPT_NOUN_ACCOUNTS,     /* CptPrepaidAccount */
  CPT_NOUN_TRANSACTIONS, /* CptTransaction; a list only */
  CPT_NOUN_CARDS,        /* CptPrepaidCard */
  CPT_NOUN_FEATURES,     /* CptFeature */
  CPT_NOUN_PHOTOS,       /* CptPhoto */
  /* Of the signed-on user. */
  CPT_NOUN_USER,            /* CptSignedOnUser; one, with no id */
  CPT_NOUN_OWN_PHOTOS,      /* CptPhoto; a list only */
  CPT_NOUN_ASSOCIATIONS,    /* CptAssociation */
  CPT_NOUN_PAYMENT_METHODS, /* CptSavedCard, in summary; a list only */
  CPT_NOUN_SAVED_CARDS,     /* CptSavedCard */
  /* Of nobody. */
  CPT_NOUN_ISSUERS,       /* CptIssuer */
  CPT_NOUN_ISSUER_ASSETS, /* CptIssuerAssets; one, by its issuer's id */
} CptCardholdersNoun;

#define CPT_TYPE_CARDHOLDERS_SERVICE (cpt_cardholders_service_get_type ())
G_DECLARE_FINAL_TYPE (CptCardholdersService, cpt_cardholders_service, CPT, CARDHOLDERS_SERVICE, CptClient)

/* A scope under @context_id, else the profile's user context, else the holder's own. Its role is that of the
 * account holder until it is resolved. Both: (nullable). Returns: (transfer full) */
CptHolderScope *cpt_cardholders_make_scope (CptCardholdersService *self, const char *context_id,
                                            const char *holder_id);

/* Fills in @scope's association, and if asked its features. A read that fails leaves its part unknown. */
void cpt_cardholders_resolve_async (CptCardholdersService *self, CptHolderScope *scope,
                                    gboolean with_features, GCancellable *cancellable,
                                    GAsyncReadyCallback callback, gpointer user_data);

/* Returns: FALSE when it was cancelled. */
gboolean cpt_cardholders_resolve_finish (CptCardholdersService *self, GAsyncResult *result);

/* @filter: (nullable). Returns: (transfer full): not started. */
CptPagedList *cpt_cardholders_list (CptCardholdersService *self, CptHolderScope *scope,
                                    CptCardholdersNoun noun, CptCardholdersFilter *filter);

/* @id: (nullable). Gives a record of the type of @noun. */
void cpt_cardholders_get_async (CptCardholdersService *self, CptHolderScope *scope, CptCardholdersNoun noun,
                                const char *id, GCancellable *cancellable, GAsyncReadyCallback callback,
                                gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptRecord *cpt_cardholders_get_finish (GAsyncResult *result, GError **error);

/* Creates or changes an association, a saved card or the signed-on user. Gives the record as it now is.
 * A change goes as cpt_client_send_edit() says. */
void cpt_cardholders_save_async (CptCardholdersService *self, CptHolderScope *scope, CptDraft *draft,
                                 GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptRecord *cpt_cardholders_save_finish (GAsyncResult *result, GError **error);

/* Deletes an association, a saved card or the user's own photo. */
void cpt_cardholders_delete_async (CptCardholdersService *self, CptHolderScope *scope, gpointer record,
                                   GAsyncReadyCallback callback, gpointer user_data);
gboolean cpt_cardholders_delete_finish (GAsyncResult *result, GError **error);

/* @reason: (nullable): for the journal. Gives the card as it now is. */
void cpt_cardholders_set_card_active_async (CptCardholdersService *self, CptHolderScope *scope,
                                            CptPrepaidCard *card, gboolean active, const char *reason,
                                            GAsyncReadyCallback callback, gpointer user_data);

/* Deactivates @card, even one that is inactive. @cause: see cpt-cause.h. */
void cpt_cardholders_block_card_async (CptCardholdersService *self, CptHolderScope *scope,
                                       CptPrepaidCard *card, const char *cause, const char *reason,
                                       GAsyncReadyCallback callback, gpointer user_data);

/* Also ends cpt_cardholders_block_card_async(). Returns: (transfer full) (nullable) */
CptPrepaidCard *cpt_cardholders_set_card_active_finish (GAsyncResult *result, GError **error);

/* A card's id is never stored, so these tell which card a journal entry activated or deactivated: the two
 * texts are then the same. Both return (transfer full); the second NULL for any other entry. */
char *cpt_cardholders_dup_card_key (CptHolderScope *scope, CptPrepaidCard *card);
char *cpt_cardholders_dup_entry_card_key (CptJournalEntry *entry);

/* Returns: (transfer full): the scope in which the change of @entry was made; not resolved. */
CptHolderScope *cpt_cardholders_dup_entry_scope (CptJournalEntry *entry);

/* The number is handed over only once the journal has recorded that it is shown. */
void cpt_cardholders_reveal_async (CptCardholdersService *self, CptHolderScope *scope, CptPrepaidCard *card,
                                   GCancellable *cancellable, GAsyncReadyCallback callback,
                                   gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptCardNumber *cpt_cardholders_reveal_finish (CptCardholdersService *self, GAsyncResult *result,
                                              GError **error);

/* @current: (nullable): the photo to replace. @image: a JPEG or PNG within CPT_MAX_PHOTO_SIZE.
 * Gives the new CptPhoto, when the service returns it. */
void cpt_cardholders_upload_photo_async (CptCardholdersService *self, CptHolderScope *scope,
                                         CptPhoto *current, GBytes *image, GAsyncReadyCallback callback,
                                         gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptPhoto *cpt_cardholders_upload_photo_finish (GAsyncResult *result, GError **error);

/* @draft: of a CptFunding. Gives a CptFundingReceipt; a decline is an error that holds the reasons. */
void cpt_cardholders_fund_async (CptCardholdersService *self, CptHolderScope *scope, CptDraft *draft,
                                 GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptFundingReceipt *cpt_cardholders_fund_finish (GAsyncResult *result, GError **error);

/* Returns: (transfer full): the journal's fundings of @account whose outcome is unknown; not started. */
CptPagedList *cpt_cardholders_list_unknown_fundings (CptCardholdersService *self, CptHolderScope *scope,
                                                     CptPrepaidAccount *account);

/* Reads this desk's links, and asks no service. */
void cpt_cardholders_find_customer_async (CptCardholdersService *self, const char *holder_id,
                                          GCancellable *cancellable, GAsyncReadyCallback callback,
                                          gpointer user_data);

/* Returns: (transfer full) (nullable): the linked user's id; NULL without an error when there is none. */
char *cpt_cardholders_find_customer_finish (GAsyncResult *result, GError **error);

/* The type of record whose fields a journal entry of this service changed, or G_TYPE_INVALID. */
GType cpt_cardholders_get_record_type (CptJournalEntry *entry);

G_END_DECLS

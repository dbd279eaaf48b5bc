/* Removes personal data: that of a closed customer, or all of a profile's. */

#pragma once

#include "desk/cpt-desk.h"
#include "desk/cpt-service-data.h"

G_BEGIN_DECLS

/* These block, in a job that writes, and @error is never NULL. */

/* Erases what every service keeps of @user_id, by the IBANs and contacts of their pending closure too, and
 * records that they were erased. On a server, each desk then does the same. @services: the class of a
 * profile. */
gboolean cpt_erasure_erase_customer (CptTxn *txn, const CptProfileClass *services, const char *user_id,
                                     GError **error);

/* The same, after a search of the desk's texts. Without @may_have_id, it found no mention of that id.
 * @holder_id: (nullable): their cardholder, whose link this desk may never have had. */
gboolean cpt_erasure_erase_searched_customer (CptTxn *txn, const CptProfileClass *services,
                                              const char *user_id, const char *holder_id,
                                              gboolean may_have_id, GError **error);

/* Erases for good the details and the recent record of a payment that was erased elsewhere. Its own side goes
 * too, whatever @keeps_own_side says, if that is already recorded. */
gboolean cpt_erasure_enforce (CptTxn *txn, const CptProfileClass *services, const char *payment_id,
                              gboolean keeps_own_side, GError **error);

/* For a backup that is restored: erases in @to the customers and payments that @from has recorded as erased.
 * @from is only read. */
gboolean cpt_erasure_carry_over (CptTxn *from, CptTxn *to, CptProfile *profile, GError **error);

/* Takes the records that were erased out of the recent ones. @locations is left empty. */
gboolean cpt_erasure_forget_locations (CptTxn *txn, GStrvBuilder *locations, GError **error);

/* Returns: (transfer full): a copy of @record with no field that is CPT_FIELD_PERSONAL, at any depth, and
 * nothing that the table of fields does not know. */
CptRecord *cpt_erasure_strip_record (CptRecord *record);

/* Empties the profile's folder. It fails with CPT_ERROR_RIVAL while a journal entry is unsettled and no team
 * has it, and with CPT_ERROR_CONFLICT while another process uses the folder; nothing is touched then. After
 * any other result,
 * @desk stores nothing and must be replaced. */
void cpt_erasure_erase_all_async (CptDesk *desk, GAsyncReadyCallback callback, gpointer user_data);
gboolean cpt_erasure_erase_all_finish (GAsyncResult *result, GError **error);

G_END_DECLS

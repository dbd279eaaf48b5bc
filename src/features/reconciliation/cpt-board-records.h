/* A board's items and groups as records, for the rows that are shown, printed or exported. */

#pragma once

#include "features/reconciliation/cpt-board.h"

G_BEGIN_DECLS

/* By CptGroupState and by CptGroupRule. A rule's label says why, as a sentence. */
extern const CptChoice cpt_group_states[];
extern const CptChoice cpt_group_rules[];

/* A movement or an entry. Its "position" is that of the item. */
#define CPT_TYPE_ITEM_RECORD (cpt_item_record_get_type ())
CPT_DECLARE_RECORD (CptItemRecord, cpt_item_record, ITEM_RECORD)

/* @today: that its "age" is counted to. Returns: (transfer full) */
CptItemRecord *cpt_item_record_new (CptBoard *board, guint32 item, CptDate today);

/* Its "position" is that of its first item. It takes as long as the group is large. */
#define CPT_TYPE_GROUP_RECORD (cpt_group_record_get_type ())
CPT_DECLARE_RECORD (CptGroupRecord, cpt_group_record, GROUP_RECORD)

/* @item: any of the group's. Returns: (transfer full) */
CptGroupRecord *cpt_group_record_new (CptBoard *board, guint32 item);

/* A group shows as its earliest movement, with the total of that side; without any, as its entries do.
 * @amount: (out). Returns: (transfer none) */
const CptItem *cpt_group_get_face (CptBoard *board, const CptGroup *group, gint64 *amount);

/* Returns: (transfer full): its name if it has one, the end of its number, and any currency but the euro. */
char *cpt_bank_account_dup_title (const CptBankAccount *account);

/* Returns: (transfer full): the first of its references, or an empty text. */
char *cpt_item_dup_reference (const CptItem *item);

/* Returns: (transfer none): what a list calls it. */
const char *cpt_item_get_title (const CptItem *item);

/* Returns: (transfer full) (nullable): the person's reason, or the name of the site's rule. */
char *cpt_group_dup_reason (const CptGroup *group);

G_END_DECLS

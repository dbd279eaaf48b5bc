/* Writes movements as CSV, XLSX or OFX. It blocks, and the file appears only once it is finished. */

#pragma once

#include "formats/cpt-movement.h"
#include "formats/cpt-statement.h"
#include "formats/cpt-table-writer.h"

G_BEGIN_DECLS

/* What the library knows of a movement that the bank withdrew. */
typedef struct
{
  const char *word; /* the "deletion" of a CptLibraryMovement */
  GDateTime *time;  /* (nullable) */
} CptDeletionMark;

typedef struct _CptMovementWriter CptMovementWriter;

/* @type: CPT_TYPE_MOVEMENT, or the library's subtype for its columns too. Returns: (transfer full) (nullable)
 */
CptMovementWriter *cpt_movement_writer_new (GFile *file, CptExportFormat format, GType type, GError **error);

/* OFX needs this before the movements of each account, and tables ignore it.
 * @account: its numbers, the dates of its whole period, and its last closing balance, unless its
 * `balances` is CPT_BALANCES_NONE. */
void cpt_movement_writer_begin_account (CptMovementWriter *self, const CptStatementData *account);

/* @balance: (nullable): that of its statement, after it.
 * @mark: (nullable). In a table, what is "deleted" has the amount zero, and its figure in another column.
 * @state: (nullable): static; that of reconciliation, for the library's tables. */
gboolean cpt_movement_writer_add (CptMovementWriter *self, const CptMovementData *movement,
                                  const CptMoney *balance, const CptDeletionMark *mark,
                                  const CptChoice *state, GError **error);
gboolean cpt_movement_writer_finish (CptMovementWriter *self, GCancellable *cancellable, GError **error);
void cpt_movement_writer_free (CptMovementWriter *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptMovementWriter, cpt_movement_writer_free)

G_END_DECLS

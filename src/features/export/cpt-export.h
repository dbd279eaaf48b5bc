/* Writes a whole list to a table, a batch at a time. The file appears only once it is complete. */

#pragma once

#include "formats/cpt-table-writer.h"
#include "net/cpt-throttle.h"

G_BEGIN_DECLS

typedef struct
{
  /* A CptPagedList is asked again from its first page. The library's movements are read from it. */
  GListModel *rows;
  GType record_type;
  const char *const *shown; /* (nullable): fields on screen, which are written even if lists or sub-records */
  GFile *file;
  CptExportFormat format;
  /* (nullable): gets the user data of the call. @total is -1 while it is unknown. */
  void (*progress) (guint64 n_written, gint64 total, gpointer user_data);
  const char *title; /* (nullable): names a workbook's sheet. Without it, the kind of record does */
  CptRecord *owner;  /* (nullable): whose rows they are. Its fields end each row */
  GListModel
      *totals; /* (nullable): a workbook's second sheet. A last row would be imported as one more record */
} CptExport;

void cpt_export_async (const CptExport *export, GCancellable *cancellable, GAsyncReadyCallback callback,
                       gpointer user_data);

/* Returns: the number of rows, or -1. */
gssize cpt_export_finish (GAsyncResult *result, GError **error);

/* Returns: (transfer none) (nullable): what pauses an export of @rows, if they come from a service. */
CptThrottle *cpt_export_get_throttle (GListModel *rows);

/* Whether @rows (nullable) can be written as OFX too. */
gboolean cpt_export_has_ofx (GListModel *rows);

G_END_DECLS

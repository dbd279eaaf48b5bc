#include "app/widgets/cpt-record-view.h"

G_DEFINE_INTERFACE (CptRecordView, cpt_record_view, GTK_TYPE_WIDGET)

static void
cpt_record_view_default_init (CptRecordViewInterface *iface)
{
}

void
cpt_record_view_set_record (gpointer self, gpointer record)
{
  CPT_RECORD_VIEW_GET_IFACE (self)->set_record (self, record);
}

void
cpt_record_view_follow (gpointer self, CptRecord **slot, CptRecord *record, const char *field,
                        GCallback update)
{
  if (*slot != NULL)
    g_signal_handlers_disconnect_by_func (*slot, update, self);
  g_set_object (slot, record);
  if (record != NULL)
    {
      g_autofree char *signal = g_strconcat ("notify::", field, NULL);

      g_signal_connect_object (record, signal, update, self, G_CONNECT_SWAPPED);
    }
  ((void (*) (gpointer)) update) (self);
}

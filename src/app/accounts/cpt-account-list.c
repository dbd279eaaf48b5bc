#include "app/accounts/cpt-account-list.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"
#include "core/cpt-text.h"
#include "services/accounts/cpt-account-arrears.h"

struct _CptAccountList
{
  GtkBox parent_instance;
  GtkBox *kind_line;
  CptChooser *kinds;
  GtkEditable *search;
  GtkWidget *choices_line;
  CptChooser *states;
  CptChooser *payment_statuses;
  CptRecordList *rows;

  CptAccountsService *service;
  const CptAccountKind *kind;
  gboolean shows_arrears;
};

enum
{
  PROP_SUFFIX = 1
};

enum
{
  SIGNAL_SELECTED,
  SIGNAL_ACTIVATED,
  SIGNAL_KIND_CHOSEN,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (CptAccountList, cpt_account_list, GTK_TYPE_BOX)

static CptPagedList *
get_shown (CptAccountList *self)
{
  return CPT_PAGED_LIST (cpt_record_list_get_model (self->rows));
}

static const char *
get_choice (CptChooser *chooser)
{
  return gtk_widget_get_visible (GTK_WIDGET (chooser)) ? cpt_chooser_get_value (chooser) : NULL;
}

/* Each kind of record gets the columns whose field it has. */
static void
add_columns (CptAccountList *self)
{
  GType type = self->kind->get_type ();
  gboolean is_overdue = cpt_account_is_arrears_status (get_choice (self->payment_statuses));
  const CptColumnSpec columns[] = {
    { "name", NULL, CPT_COLUMN_EXPAND, .characters = 28 },
    { "owner-name", C_ ("party role", "Owner"), CPT_COLUMN_EXPAND, 1, 20 },
    { "description", NULL, CPT_COLUMN_EXPAND,
      cpt_account_kind_is_account (self->kind) ? CPT_RANK_ON_REQUEST : 1 },
    { "frequency" },
    { "id", .rank = 3 },
    { "type", .rank = 4 },
    { "last-modified", .rank = 6 },
    { "credit-limit", .rank = 5 },
    { "overdue-amount", .rank = is_overdue ? CPT_RANK_ALWAYS : CPT_RANK_ON_REQUEST },
    { "overdue-since", .rank = is_overdue ? CPT_RANK_ALWAYS : CPT_RANK_ON_REQUEST },
    { "payment-status", .rank = is_overdue ? CPT_RANK_ON_REQUEST : 2 },
    { "state", .rank = is_overdue ? 2 : CPT_RANK_ALWAYS },
  };

  self->shows_arrears = is_overdue;
  cpt_record_list_clear_columns (self->rows);
  for (const CptColumnSpec *each = columns; each < columns + G_N_ELEMENTS (columns); each++)
    if (cpt_record_type_find_field (type, each->field) != NULL)
      cpt_column_set_rank (cpt_record_list_add_column (self->rows, type, each->field, each->title,
                                                       each->flags | CPT_COLUMN_SORT_HERE),
                           each->rank, each->characters);
}

static void
show_total (CptAccountList *self)
{
  g_autofree char *total = self->shows_arrears
                               ? cpt_accounts_describe_arrears (G_LIST_MODEL (get_shown (self)),
                                                                cpt_paged_list_is_complete (get_shown (self)))
                               : NULL;

  cpt_record_list_set_note (self->rows, total);
}

/* Whole accounts are read, since Export writes more than the columns show. */
static void
reload (CptAccountList *self)
{
  const char *text = gtk_editable_get_text (self->search);
  const CptAccountFilter filter = { get_choice (self->states), get_choice (self->payment_statuses),
                                    .text = text };
  g_autoptr (CptPagedList) list = cpt_accounts_service_list (self->service, self->kind, &filter);

  if (self->shows_arrears != cpt_account_is_arrears_status (filter.payment_status))
    add_columns (self);
  cpt_record_list_set_model (self->rows, G_LIST_MODEL (list),
                             filter.state != NULL || filter.payment_status != NULL ||
                                 !cpt_text_is_empty (text));
  show_total (self);
  if (!self->shows_arrears)
    return;
  /* A total is of use only once it is whole. */
  g_signal_connect_object (list, "state-changed", G_CALLBACK (show_total), self, G_CONNECT_SWAPPED);
  cpt_paged_list_load_all_async (list, NULL, NULL, NULL);
}

void
cpt_account_list_refresh (CptAccountList *self)
{
  cpt_paged_list_refresh (get_shown (self));
}

gboolean
cpt_account_list_has_failed (CptAccountList *self)
{
  return cpt_paged_list_get_error (get_shown (self)) != NULL;
}

void
cpt_account_list_set_kind (CptAccountList *self, const CptAccountKind *kind)
{
  GType type = kind->get_type ();

  if (kind == self->kind)
    return;
  self->kind = kind;
  cpt_chooser_set_value (self->kinds, kind->word);
  gtk_widget_set_visible (self->choices_line, cpt_account_kind_is_account (kind));
  gtk_widget_set_visible (GTK_WIDGET (self->states), cpt_account_kind_is_account (kind));
  gtk_widget_set_visible (GTK_WIDGET (self->payment_statuses), g_type_is_a (type, CPT_TYPE_PARTY_ACCOUNT));
  g_object_set (self->search, "placeholder-text",
                cpt_account_kind_is_account (kind) ? _ ("Name, owner or id") : _ ("Name or id"), NULL);
  g_object_set (self->rows, "title", cpt_translate (kind->plural), NULL);
  add_columns (self);
  cpt_account_list_highlight (self, NULL);
  reload (self);
}

const CptAccountKind *
cpt_account_list_get_kind (CptAccountList *self)
{
  return self->kind;
}

void
cpt_account_list_highlight (CptAccountList *self, const char *id)
{
  cpt_record_list_highlight (self->rows, "id", id);
}

void
cpt_account_list_bring_in (CptAccountList *self, const char *id)
{
  if (cpt_paged_list_is_complete (get_shown (self)))
    cpt_account_list_refresh (self);
  else
    gtk_editable_set_text (self->search, id);
}

void
cpt_account_list_set_up (CptAccountList *self, CptAccountsService *service, CptAccountKindId first,
                         CptAccountKindId last)
{
  g_set_object (&self->service, service);
  for (CptAccountKindId id = first; id <= last; id++)
    cpt_chooser_add (self->kinds, cpt_account_kind_get (id)->word,
                     cpt_translate (cpt_account_kind_get (id)->plural));
  gtk_widget_set_visible (GTK_WIDGET (self->kind_line), first != last);
}

static void
kind_chosen_cb (CptAccountList *self)
{
  cpt_account_list_set_kind (self, cpt_account_kind_find (cpt_chooser_get_value (self->kinds)));
  g_signal_emit (self, signals[SIGNAL_KIND_CHOSEN], 0);
}

static void
selected_cb (CptAccountList *self, CptRecord *record)
{
  g_signal_emit (self, signals[SIGNAL_SELECTED], 0, record);
}

static char *
locate_cb (CptRecordList *rows, CptRecord *row)
{
  return g_strjoin ("/", "accounts", cpt_account_resource_get_kind (row)->word,
                    cpt_record_get_text (row, "id"), NULL);
}

static void
activated_cb (CptAccountList *self, CptRecord *record)
{
  g_signal_emit (self, signals[SIGNAL_ACTIVATED], 0, record);
}

static gboolean
cpt_account_list_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (CPT_ACCOUNT_LIST (widget)->search));
}

static void
cpt_account_list_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  gtk_box_append (CPT_ACCOUNT_LIST (object)->kind_line, g_value_get_object (value));
}

static void
cpt_account_list_dispose (GObject *object)
{
  g_clear_object (&CPT_ACCOUNT_LIST (object)->service);
  G_OBJECT_CLASS (cpt_account_list_parent_class)->dispose (object);
}

static void
cpt_account_list_class_init (CptAccountListClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  GType type = CPT_TYPE_ACCOUNT_LIST;

  object_class->set_property = cpt_account_list_set_property;
  object_class->dispose = cpt_account_list_dispose;
  widget_class->grab_focus = cpt_account_list_grab_focus;
  g_object_class_install_property (
      object_class, PROP_SUFFIX,
      g_param_spec_object ("suffix", NULL, NULL, GTK_TYPE_WIDGET, CPT_PARAM_SETTING));
  signals[SIGNAL_SELECTED] = g_signal_new ("selected", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                           G_TYPE_NONE, 1, CPT_TYPE_RECORD);
  signals[SIGNAL_ACTIVATED] = g_signal_new ("activated", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                            G_TYPE_NONE, 1, CPT_TYPE_RECORD);
  signals[SIGNAL_KIND_CHOSEN] =
      g_signal_new ("kind-chosen", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("accounts/list.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptAccountList, kind_line);
  gtk_widget_class_bind_template_child (widget_class, CptAccountList, kinds);
  gtk_widget_class_bind_template_child (widget_class, CptAccountList, search);
  gtk_widget_class_bind_template_child (widget_class, CptAccountList, choices_line);
  gtk_widget_class_bind_template_child (widget_class, CptAccountList, states);
  gtk_widget_class_bind_template_child (widget_class, CptAccountList, payment_statuses);
  gtk_widget_class_bind_template_child (widget_class, CptAccountList, rows);
  gtk_widget_class_bind_template_callback (widget_class, locate_cb);
  gtk_widget_class_bind_template_callback (widget_class, reload);
  gtk_widget_class_bind_template_callback (widget_class, kind_chosen_cb);
  gtk_widget_class_bind_template_callback (widget_class, selected_cb);
  gtk_widget_class_bind_template_callback (widget_class, activated_cb);
}

static void
cpt_account_list_init (CptAccountList *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_chooser_add_choices (self->states,
                           cpt_record_type_find_field (CPT_TYPE_PARTY_ACCOUNT, "state")->choices);
  cpt_chooser_add_choices (self->payment_statuses,
                           cpt_record_type_find_field (CPT_TYPE_PARTY_ACCOUNT, "payment-status")->choices);
}

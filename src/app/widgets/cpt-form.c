#include <glib/gi18n.h>
#include <string.h>

#include "app/widgets/cpt-open-forms.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "desk/cpt-team.h"
#include "record/cpt-edit.h"
#include "store/local/cpt-drafts.h"

#define SAVE_DELAY_MS 300
#define HEADER_HEIGHT 47
#define MAX_HEIGHT 590

typedef struct
{
  GtkAdjustment *scroll;
  GtkBox *columns;
  AdwBin *body;
  CptErrorBar *error_bar;
  GtkButton *submit_button;
  GtkWidget *cancel_button;
  GtkWidget *aside_button;
  GtkSpinner *spinner;

  CptDraft *draft;
  CptDesk *desk; /* (nullable) */
  gboolean busy;
  char *unreached;         /* (nullable): the failure in view, when no connection was made */
  gboolean awaits_team;    /* that failure is the team's server being away */
  GtkWidget *focus_before; /* of the submission */
  CptDb *store;            /* (nullable) */
  char *key;
  char *subject;
  guint save_id;
  GCancellable *cancellable;
} CptFormPrivate;

typedef struct
{
  CptDraft *draft;
  gboolean wants_problem;
  GtkWidget *found;
} Search;

enum
{
  PROP_SUBMIT_LABEL = 1,
  PROP_BODY,
  PROP_ASIDE
};

enum
{
  SIGNAL_SUBMIT,
  SIGNAL_DISCARDED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_TYPE_WITH_PRIVATE (CptForm, cpt_form, ADW_TYPE_WINDOW)

static CptFormPrivate *
get_private (gpointer self)
{
  return cpt_form_get_instance_private (self);
}

CptDraft *
cpt_form_get_draft (CptForm *self)
{
  return get_private (self)->draft;
}

gpointer
cpt_form_get_record (gpointer self)
{
  return cpt_draft_get_record (get_private (self)->draft);
}

CptDesk *
cpt_form_get_desk (gpointer self)
{
  return get_private (self)->desk;
}

/* @callback: (nullable): it is given a reference to @self. */
static void
store_input (CptForm *self, gboolean keep, GAsyncReadyCallback callback)
{
  CptFormPrivate *priv = get_private (self);
  g_autoptr (JsonNode) input =
      keep && priv->store != NULL && cpt_draft_has_input (priv->draft) ? cpt_draft_save (priv->draft) : NULL;

  g_clear_handle_id (&priv->save_id, g_source_remove);
  if (priv->store != NULL)
    cpt_drafts_put_async (priv->store, priv->key, priv->subject, input, callback,
                          callback != NULL ? g_object_ref (self) : NULL);
}

/* Returns: whether the input is safe. The agent is told when it is not. */
static gboolean
check_stored (CptForm *self, GAsyncResult *result)
{
  g_autoptr (GError) error = NULL;

  cpt_drafts_put_finish (result, &error);
  if (error != NULL && gtk_widget_get_visible (GTK_WIDGET (self)) && !get_private (self)->busy)
    cpt_error_bar_show_error (get_private (self)->error_bar, error);
  return error == NULL;
}

static void
stored_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptForm) self = user_data;

  check_stored (self, result);
}

static gboolean
save_cb (gpointer self)
{
  get_private (self)->save_id = 0;
  store_input (self, TRUE, stored_cb);
  return G_SOURCE_REMOVE;
}

static void
draft_changed_cb (CptForm *self)
{
  CptFormPrivate *priv = get_private (self);

  if (priv->store != NULL && priv->save_id == 0)
    priv->save_id = g_timeout_add (SAVE_DELAY_MS, save_cb, self);
}

static void
input_loaded_cb (GObject *store, GAsyncResult *result, gpointer self)
{
  g_autoptr (JsonNode) input = cpt_drafts_get_finish (result, NULL);

  if (input == NULL || cpt_draft_has_input (get_private (self)->draft))
    return;
  cpt_draft_restore (get_private (self)->draft, input);
  if (cpt_draft_has_input (get_private (self)->draft))
    cpt_error_bar_show_note (get_private (self)->error_bar,
                             _ ("What you typed here earlier has been brought back."));
}

void
cpt_form_keep_input (CptForm *self, const char *key, const char *subject)
{
  CptFormPrivate *priv = get_private (self);

  /* A second form would bring back the first one's input, which could then be sent twice. */
  if (!cpt_form_claim (self, key))
    return;
  g_set_object (&priv->store, cpt_desk_get_db (priv->desk));
  cpt_text_replace (&priv->key, key);
  cpt_text_replace (&priv->subject, subject);
  g_signal_connect_object (priv->draft, "changed", G_CALLBACK (draft_changed_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (priv->draft, "part-changed", G_CALLBACK (draft_changed_cb), self,
                           G_CONNECT_SWAPPED);
  cpt_drafts_get_async (priv->store, key, cpt_cancellable_renew (&priv->cancellable), input_loaded_cb, self);
}

void
cpt_form_set_subject (CptForm *self, const char *subject)
{
  if (cpt_text_replace (&get_private (self)->subject, subject) && cpt_form_has_unsent_input (self))
    draft_changed_cb (self);
}

static void
close_form (CptForm *self)
{
  g_clear_handle_id (&get_private (self)->save_id, g_source_remove);
  g_clear_object (&get_private (self)->store);
  cpt_cancellable_clear (&get_private (self)->cancellable);
  if (gtk_widget_get_visible (GTK_WIDGET (self)))
    gtk_window_destroy (GTK_WINDOW (self));
}

static void
discard (CptForm *self)
{
  store_input (self, FALSE, NULL);
  g_signal_emit (self, signals[SIGNAL_DISCARDED], 0);
  close_form (self);
}

static void
kept_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptForm) self = user_data;

  if (check_stored (self, result))
    close_form (self);
}

static gboolean
find_view (GtkWidget *widget, gpointer user_data)
{
  Search *search = user_data;

  if (search->found != NULL || !gtk_widget_get_visible (widget))
    return FALSE;
  if (!CPT_IS_DRAFT_VIEW (widget))
    return TRUE;

  const char *field = cpt_draft_view_get_field (CPT_DRAFT_VIEW (widget));
  const CptProblem *problem = cpt_draft_get_problem (search->draft, field);
  if (search->wants_problem ? problem != NULL && problem->blocks
                            : cpt_draft_get_lock_reason (search->draft, field) == NULL)
    search->found = widget;
  return FALSE;
}

/* Moves to the first row that has an error, or that can be edited. */
static gboolean
focus_first (CptForm *self, gboolean wants_problem)
{
  Search search = { get_private (self)->draft, wants_problem, NULL };

  cpt_widget_walk (GTK_WIDGET (get_private (self)->body), find_view, &search);
  cpt_widget_turn_to (search.found);
  if (search.found != NULL && !gtk_widget_grab_focus (search.found))
    gtk_widget_child_focus (search.found, GTK_DIR_TAB_FORWARD);
  return search.found != NULL;
}

static void
set_busy (CptForm *self, gboolean busy)
{
  CptFormPrivate *priv = get_private (self);

  /* A field that is made insensitive with the focus in it never hears that it lost it. */
  if (busy)
    {
      g_set_weak_pointer (&priv->focus_before, gtk_window_get_focus (GTK_WINDOW (self)));
      gtk_window_set_focus (GTK_WINDOW (self), NULL);
    }
  priv->busy = busy;
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "form.submit", !busy);
  gtk_widget_set_sensitive (priv->cancel_button, !busy);
  gtk_widget_set_sensitive (GTK_WIDGET (priv->body), !busy);
  gtk_widget_set_visible (GTK_WIDGET (priv->spinner), busy);
  if (!busy && priv->focus_before != NULL)
    gtk_widget_grab_focus (priv->focus_before);
}

static void
submit_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptForm *self = CPT_FORM (widget);
  CptFormPrivate *priv = get_private (self);
  g_autoptr (GError) error = NULL;

  if (priv->busy)
    return;
  cpt_error_bar_show_error (priv->error_bar, NULL);
  g_clear_pointer (&priv->unreached, g_free);
  priv->awaits_team = FALSE;
  if (!cpt_draft_check (priv->draft, &error))
    {
      if (focus_first (self, TRUE))
        return;

      const CptField *field = cpt_record_get_field (cpt_draft_get_record (priv->draft),
                                                    cpt_error_get_detail (error, CPT_DETAIL_FIELD));
      g_autofree char *text = g_strdup_printf (_ ("%s: %s"), cpt_field_get_label (field), error->message);
      cpt_error_bar_show_warning (priv->error_bar, text);
      return;
    }
  store_input (self, TRUE, NULL);
  set_busy (self, TRUE);
  g_signal_emit (self, signals[SIGNAL_SUBMIT], 0);
}

static void
resolved_cb (GObject *self, GAsyncResult *result, gpointer user_data)
{
  cpt_form_hand_back (CPT_FORM (self));
  if (cpt_resolve_conflict_finish (result) && gtk_widget_get_visible (GTK_WIDGET (self)))
    submit_action (GTK_WIDGET (self), NULL, NULL);
}

static void
show_shortfall (CptForm *self, const char *warning)
{
  store_input (self, TRUE, NULL);
  if (!gtk_widget_get_visible (GTK_WIDGET (self)))
    {
      cpt_toast (self, warning);
      return;
    }
  set_busy (self, FALSE);
  focus_first (self, TRUE);
  cpt_error_bar_show_warning (get_private (self)->error_bar, warning);
}

/* A form that waited for the team's server must not go on saying that it is away. */
static void
team_changed_cb (CptForm *self, CptTeam *team)
{
  CptFormPrivate *priv = get_private (self);
  const GError *cause = cpt_team_get_error (team);

  if (cause != NULL && priv->unreached != NULL && strstr (priv->unreached, cause->message) != NULL)
    priv->awaits_team = TRUE;
  if (!priv->awaits_team || cpt_team_get_state (team) != CPT_TEAM_ONLINE ||
      !gtk_widget_get_visible (GTK_WIDGET (self)))
    return;
  priv->awaits_team = FALSE;
  cpt_error_bar_show_note (priv->error_bar, _ ("The team’s server is back. You can try again."));
}

static CptTeam *
get_team (CptForm *self)
{
  return get_private (self)->desk != NULL ? cpt_desk_get_team (get_private (self)->desk) : NULL;
}

static void
show_failure (CptForm *self, const GError *error)
{
  CptFormPrivate *priv = get_private (self);

  set_busy (self, FALSE);
  if (cpt_error_is_cancelled (error))
    return;

  gboolean is_under_field = cpt_draft_show_error (priv->draft, error);
  if (!focus_first (self, TRUE) || !is_under_field)
    cpt_error_bar_show_error (priv->error_bar, error);
  if (get_team (self) != NULL && g_error_matches (error, CPT_ERROR, CPT_ERROR_UNREACHABLE))
    {
      cpt_text_replace (&priv->unreached, error->message);
      team_changed_cb (self, get_team (self));
    }
}

gboolean
cpt_form_finish (CptForm *self, const GError *error)
{
  CptDraft *draft = get_private (self)->draft;
  g_autoptr (CptRecord) theirs = cpt_draft_take_theirs (draft);
  g_autofree char *shortfall = cpt_draft_take_shortfall (draft);

  if (shortfall != NULL)
    show_shortfall (self, shortfall);
  /* Even when its window was closed meanwhile: what was sent must not be offered again. */
  else if (error == NULL)
    discard (self);
  else if (!gtk_widget_get_visible (GTK_WIDGET (self)))
    cpt_show_error (self, gtk_window_get_title (GTK_WINDOW (self)), error);
  else if (theirs != NULL)
    cpt_resolve_conflict_async (self, draft, theirs, resolved_cb, NULL);
  else
    show_failure (self, error);
  return error == NULL && shortfall == NULL;
}

void
cpt_form_hand_back (CptForm *self)
{
  if (gtk_widget_get_visible (GTK_WIDGET (self)))
    set_busy (self, FALSE);
}

gboolean
cpt_form_has_unsent_input (CptForm *self)
{
  return !get_private (self)->busy && cpt_draft_is_modified (get_private (self)->draft);
}

static void
discard_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  CptAnswer answer = cpt_ask_finish (result);

  if (answer == CPT_ANSWER_ACCEPT)
    discard (CPT_FORM (source));
  else if (answer == CPT_ANSWER_OTHER)
    store_input (CPT_FORM (source), TRUE, kept_cb);
}

static gboolean
cpt_form_close_request (GtkWindow *window)
{
  CptFormPrivate *priv = get_private (window);
  const CptQuestion question = {
    .heading = _ ("Discard what you typed?"),
    .body = _ ("It has not been saved."),
    .accept = _ ("_Discard"),
    .other = priv->store != NULL ? _ ("Keep for _later") : NULL,
    .destructive = TRUE,
  };

  if (priv->busy)
    return GDK_EVENT_STOP;
  if (cpt_draft_is_modified (priv->draft))
    cpt_ask_async (window, &question, discard_cb, NULL);
  else
    discard (CPT_FORM (window));
  return GDK_EVENT_STOP;
}

/* Left to itself, GTK would measure the wrapping hints at their narrowest. */
static void
fit_height (CptForm *self)
{
  GtkWidget *body = GTK_WIDGET (get_private (self)->body);
  int width, height, narrowest;

  gtk_window_get_default_size (GTK_WINDOW (self), &width, &height);
  if (height > 0)
    return;
  gtk_widget_measure (body, GTK_ORIENTATION_HORIZONTAL, -1, &narrowest, NULL, NULL, NULL);
  gtk_widget_measure (body, GTK_ORIENTATION_VERTICAL, MAX (width, narrowest), NULL, &height, NULL, NULL);
  gtk_window_set_default_size (GTK_WINDOW (self), width, MIN (height + HEADER_HEIGHT, MAX_HEIGHT));
}

/* A problem, or more fields, must not appear out of sight. */
static gboolean
grow_cb (GtkWidget *widget, GdkFrameClock *clock, gpointer user_data)
{
  GtkAdjustment *scroll = get_private (widget)->scroll;
  int hidden = (int) (gtk_adjustment_get_upper (scroll) - gtk_adjustment_get_page_size (scroll));
  int width, height;

  gtk_window_get_default_size (GTK_WINDOW (widget), &width, &height);
  if (hidden > 0 && height < MAX_HEIGHT)
    gtk_window_set_default_size (GTK_WINDOW (widget), width, MIN (height + hidden, MAX_HEIGHT));
  return G_SOURCE_REMOVE;
}

static void
content_resized_cb (GtkWidget *self)
{
  gtk_widget_add_tick_callback (self, grow_cb, NULL, NULL);
}

void
cpt_form_present (CptForm *self, gpointer parent, CptDraft *draft)
{
  CptFormPrivate *priv = get_private (self);

  priv->draft = g_object_ref (draft);
  g_set_object (&priv->desk, cpt_widget_get_desk (parent));
  if (priv->desk != NULL)
    cpt_dialog_set_desk (self, priv->desk);
  if (get_team (self) != NULL)
    g_signal_connect_object (get_team (self), "changed", G_CALLBACK (team_changed_cb), self,
                             G_CONNECT_SWAPPED);
  cpt_draft_views_show (priv->body, draft);
  focus_first (self, FALSE);
  fit_height (self);
  g_signal_connect_object (priv->scroll, "changed", G_CALLBACK (content_resized_cb), self, G_CONNECT_SWAPPED);
  if (gtk_widget_get_ancestor (parent, CPT_TYPE_SECTION) != NULL &&
      cpt_widget_get_dialog_parent (parent) == GTK_WINDOW (gtk_widget_get_root (parent)))
    cpt_open_forms_present (GTK_WINDOW (self), parent);
  else
    cpt_present_dialog (self, parent);
  gtk_widget_set_visible (priv->aside_button, cpt_open_forms_find (self) != NULL);
}

static void
aside_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  GtkWindow *form = cpt_open_forms_find (widget);

  if (form == NULL)
    return;
  cpt_open_form_set_aside (form);
  if (g_str_equal (name, "form.search"))
    gtk_widget_activate_action (GTK_WIDGET (cpt_open_form_get_owner (form)), "win.search", NULL);
}

void
cpt_form_call_back (GtkWindow *form, const char *note)
{
  if (cpt_open_form_get_owner (form) != NULL)
    cpt_open_form_return_to (form);
  cpt_error_bar_show_note (get_private (form)->error_bar, note);
}

CptForm *
cpt_form_new_from_resource (const char *resource)
{
  g_type_ensure (CPT_TYPE_FORM);

  g_autoptr (GtkBuilder) builder = gtk_builder_new_from_resource (resource);
  return CPT_FORM (gtk_builder_get_object (builder, "form"));
}

static void
cpt_form_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  if (id == PROP_BODY)
    adw_bin_set_child (get_private (object)->body, g_value_get_object (value));
  else if (id == PROP_ASIDE)
    gtk_box_prepend (get_private (object)->columns, g_value_get_object (value));
  else
    gtk_button_set_label (get_private (object)->submit_button, g_value_get_string (value));
}

static void
cpt_form_dispose (GObject *object)
{
  CptFormPrivate *priv = get_private (object);

  if (priv->save_id != 0)
    store_input (CPT_FORM (object), TRUE, NULL);
  cpt_cancellable_clear (&priv->cancellable);
  g_clear_weak_pointer (&priv->focus_before);
  G_OBJECT_CLASS (cpt_form_parent_class)->dispose (object);
}

static void
cpt_form_finalize (GObject *object)
{
  CptFormPrivate *priv = get_private (object);

  g_clear_object (&priv->draft);
  g_clear_object (&priv->desk);
  g_clear_object (&priv->store);
  g_free (priv->unreached);
  g_free (priv->key);
  g_free (priv->subject);
  G_OBJECT_CLASS (cpt_form_parent_class)->finalize (object);
}

static void
cpt_form_class_init (CptFormClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->set_property = cpt_form_set_property;
  object_class->dispose = cpt_form_dispose;
  object_class->finalize = cpt_form_finalize;
  GTK_WINDOW_CLASS (klass)->close_request = cpt_form_close_request;
  cpt_class_add_text_settings (object_class, PROP_SUBMIT_LABEL, "submit-label", NULL);
  g_object_class_install_property (
      object_class, PROP_BODY, g_param_spec_object ("body", NULL, NULL, GTK_TYPE_WIDGET, CPT_PARAM_SETTING));
  g_object_class_install_property (
      object_class, PROP_ASIDE,
      g_param_spec_object ("aside", NULL, NULL, GTK_TYPE_WIDGET, CPT_PARAM_SETTING));
  signals[SIGNAL_DISCARDED] =
      g_signal_new ("discarded", CPT_TYPE_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  signals[SIGNAL_SUBMIT] =
      g_signal_new ("submit", CPT_TYPE_FORM, G_SIGNAL_RUN_LAST, G_STRUCT_OFFSET (CptFormClass, submit), NULL,
                    NULL, NULL, G_TYPE_NONE, 0);

  gtk_widget_class_install_action (widget_class, "form.submit", NULL, submit_action);
  gtk_widget_class_install_action (widget_class, "form.aside", NULL, aside_action);
  gtk_widget_class_install_action (widget_class, "form.search", NULL, aside_action);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_F4, 0, "form.aside", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_k, GDK_CONTROL_MASK, "form.search", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_s, GDK_CONTROL_MASK, "form.submit", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("widgets/form.ui"));
  gtk_widget_class_bind_template_child_private (widget_class, CptForm, columns);
  gtk_widget_class_bind_template_child_private (widget_class, CptForm, body);
  gtk_widget_class_bind_template_child_private (widget_class, CptForm, error_bar);
  gtk_widget_class_bind_template_child_private (widget_class, CptForm, submit_button);
  gtk_widget_class_bind_template_child_private (widget_class, CptForm, cancel_button);
  gtk_widget_class_bind_template_child_private (widget_class, CptForm, aside_button);
  gtk_widget_class_bind_template_child_private (widget_class, CptForm, spinner);
}

static void
cpt_form_init (CptForm *self)
{
  CptFormPrivate *priv = get_private (self);

  gtk_widget_init_template (GTK_WIDGET (self));
  priv->scroll =
      gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (gtk_widget_get_parent (GTK_WIDGET (priv->body))));
}

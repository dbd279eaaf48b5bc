/* The base of every record type. A type is its table of fields: see docs/architecture.md.
 * Naming a field that the type lacks is a programming error. */

#pragma once

#include "record/cpt-field.h"

G_BEGIN_DECLS

#define CPT_TYPE_RECORD (cpt_record_get_type ())
G_DECLARE_DERIVABLE_TYPE (CptRecord, cpt_record, CPT, RECORD, GObject)

struct _CptRecordClass
{
  GObjectClass parent_class;

  const CptField *fields;
  guint n_fields;
  GParamSpec **properties;
  GHashTable *fields_by_name;

  /* All optional. */

  /* Reshapes what was received before the table reads it. @object may be changed. */
  void (*reshape) (JsonNode *object);
  /* Settles what the table alone cannot, once it has read @object. */
  void (*loaded) (CptRecord *self, JsonNode *object);
  /* Fills in the defaults of a new draft. */
  void (*fill_defaults) (CptDraft *draft);
  /* For a sub-record whose form is flatter than it is. The first spreads a draft's copy over the fields that
   * are CPT_FIELD_UNFOLDED, and the second gathers them again. */
  void (*unfold) (CptRecord *self);
  void (*fold) (CptRecord *self);
  /* The rules that span fields. They report as a CptFieldRule does. */
  void (*check) (CptDraft *draft);
  /* Why a writable field cannot be changed on this record. Returns: (nullable): translated. */
  const char *(*get_lock_reason) (CptRecord *self, const CptField *field);
  /* How a money field that is set reads. Returns: (transfer full) */
  char *(*format_money) (CptRecord *self, const CptField *field);
  /* The title, where the "name" that scripts get is not what an agent should read. Returns: (transfer full)
   */
  char *(*format_title) (CptRecord *self);
};

/* In a header: CPT_DECLARE_RECORD (CptUser, cpt_user, USER) */
#define CPT_DECLARE_RECORD(Type, prefix, NAME) G_DECLARE_FINAL_TYPE (Type, prefix, CPT, NAME, CptRecord)

/* In a source file, for a type with hooks or another parent. Its class_init follows. */
#define CPT_DEFINE_FINAL_RECORD(Type, prefix, Parent, PARENT_TYPE)                                           \
  struct _##Type                                                                                             \
  {                                                                                                          \
    Parent parent_instance;                                                                                  \
  };                                                                                                         \
  G_DEFINE_FINAL_TYPE (Type, prefix, PARENT_TYPE)                                                            \
  static void prefix##_init (Type *self) {}

/* The same for a type that is only its table. */
#define CPT_DEFINE_RECORD(Type, prefix, table)                                                               \
  CPT_DEFINE_FINAL_RECORD (Type, prefix, CptRecord, CPT_TYPE_RECORD)                                         \
  static void prefix##_class_init (Type##Class *klass)                                                       \
  {                                                                                                          \
    cpt_record_class_install_fields (CPT_RECORD_CLASS (klass), table, G_N_ELEMENTS (table));                 \
  }

/* Declares @field, and runs it through the table of @record. */
#define CPT_FOR_EACH_FIELD(field, record)                                                                    \
  for (const CptField *field = CPT_RECORD_GET_CLASS (record)->fields,                                        \
                      *end_ = field + CPT_RECORD_GET_CLASS (record)->n_fields;                               \
       field < end_; field++)

/* Adds static @fields after those that the parent type has. */
void cpt_record_class_install_fields (CptRecordClass *klass, const CptField *fields, guint n_fields);

const CptField *cpt_record_type_get_fields (GType type, guint *n_fields);

/* Returns: (nullable) */
const CptField *cpt_record_type_find_field (GType type, const char *name);

const CptField *cpt_record_get_field (gpointer self, const char *name);

/* The accessors take any record type as @self, and log a critical for anything else. What is not set reads as
 * NULL, 0 or FALSE, and nothing that a getter returns is owned by the caller. */
gboolean cpt_record_has (gpointer self, const char *name);
const char *cpt_record_get_text (gpointer self, const char *name);
gint64 cpt_record_get_int (gpointer self, const char *name);
gboolean cpt_record_get_boolean (gpointer self, const char *name);
const CptMoney *cpt_record_get_money (gpointer self, const char *name);
CptDate cpt_record_get_date (gpointer self, const char *name);
GDateTime *cpt_record_get_instant (gpointer self, const char *name);
gpointer cpt_record_get_record (gpointer self, const char *name);
/* Never NULL; empty when not set. */
GListModel *cpt_record_get_list (gpointer self, const char *name);
const GValue *cpt_record_get_value (gpointer self, const char *name);

/* Whether a text or choice field holds @text. */
gboolean cpt_record_is (gpointer self, const char *name, const char *text);

/* A choice as an enum that indexes its table. The member after the table's last row stands for a value that
 * the table lacks, and the next for none. */
guint cpt_record_get_choice (gpointer self, const char *name);

/* What the service sent, when it could not be read exactly; the field is then not set. */
const char *cpt_record_get_unreadable (gpointer self, const char *name);

/* The object that the record was read from, unknown members included. Returns: (nullable) */
JsonNode *cpt_record_get_source (gpointer self);

/* Setters notify only on a change. NULL, empty text and the date 0 unset the field. */
void cpt_record_set_text (gpointer self, const char *name, const char *text);
void cpt_record_set_int (gpointer self, const char *name, gint64 number);
void cpt_record_set_boolean (gpointer self, const char *name, gboolean truth);
void cpt_record_set_money (gpointer self, const char *name, const CptMoney *money);
void cpt_record_set_date (gpointer self, const char *name, CptDate date);
void cpt_record_set_instant (gpointer self, const char *name, GDateTime *instant);
void cpt_record_set_record (gpointer self, const char *name, gpointer record);
/* Takes the items of @items, not the model itself. */
void cpt_record_set_list (gpointer self, const char *name, GListModel *items);
void cpt_record_append (gpointer self, const char *name, gpointer item);
void cpt_record_set_value (gpointer self, const char *name, const GValue *value);

/* Returns: (transfer full): sub-records are shared, so replace one instead of changing it. */
gpointer cpt_record_copy (gpointer self);

/* Takes on the content of a fresher @other of the same type, notifying what differs. */
void cpt_record_update (gpointer self, gpointer other);

/* Both: (nullable) */
gboolean cpt_record_equal (gpointer a, gpointer b);
gboolean cpt_record_field_equal (gpointer a, gpointer b, const char *name);

/* Orders by one field, as a sorted column does. What is not set comes first. */
int cpt_record_compare (gpointer a, gpointer b, const char *name);

/* Returns: (transfer full): the field as an agent reads it; empty when it is not set. */
char *cpt_record_format (gpointer self, const char *name);

/* Returns: (transfer full): the same, with the spacing that helps on a screen and would harm in a file. */
char *cpt_record_format_for_screen (gpointer self, const char *name);

/* @items: (nullable). Returns: (transfer full): the same records, in an array of their own. */
GPtrArray *cpt_record_list_to_array (GListModel *items);

G_END_DECLS

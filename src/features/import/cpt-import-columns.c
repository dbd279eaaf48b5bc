/* Which column is which field. */

#include "features/import/cpt-import-private.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-catalogue.h"
#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "formats/cpt-column-matcher.h"

typedef enum
{
  RANK_SURE,
  RANK_LIKELY, /* counts only when no column is sure */
  RANK_CONTINUES,
  N_RANKS
} Rank;

/* Beside each field's name and labels. Case, accents, punctuation and words such as "de" do not count. */
static const char *const synonyms[CPT_IMPORT_NONE][N_RANKS] = {
  [CPT_IMPORT_ID] = { "user id|identifiant utilisateur|id utilisateur|identificador de usuario|id de usuario",
                      "id|identifier|identifiant|identificador|customer id|id client|identifiant client|code client|numero client|n client|reference client|id cliente|codigo de cliente|numero de cliente|reference|referencia" },
  [CPT_IMPORT_CIVILITY] = { "civilite|tratamiento|salutation|titre de civilite",
                            "title|titre|civ|titulo|trato|cortesia|civilidad" },
  [CPT_IMPORT_FIRST_NAME] = { "prenom|prenoms|premier prenom|nombre|nombres|nombre de pila|given name|given names|forename|first names",
                              "name|prenom usuel" },
  [CPT_IMPORT_LAST_NAME] = { "nom|nom de famille|apellidos|apellido|primer apellido|apellido 1|1er apellido|surname|family name",
                             "name|nom d usage|nom usuel|nom marital|patronyme",
                             "segundo apellido|apellido 2|2o apellido|2 apellido|2do apellido" },
  [CPT_IMPORT_BIRTH_NAME] = { "nom de naissance|nom de jeune fille|maiden name|name at birth|apellido de soltera|apellidos de soltera|apellido de nacimiento|apellidos de nacimiento|nombre de nacimiento",
                              "nom patronymique|nom naiss" },
  [CPT_IMPORT_BIRTH_DATE] = { "date de naissance|date naiss|dt naissance|ddn|fecha de nacimiento|fecha nac|f nacimiento|f nac|dob|birthday|ne le|nee le|ne e le",
                              "naissance|nacimiento|born|born on|nacido el" },
  [CPT_IMPORT_BIRTH_CITY] = { "ville de naissance|commune de naissance|ville naiss|ciudad de nacimiento|localidad de nacimiento|municipio de nacimiento|poblacion de nacimiento|town of birth",
                              "lieu de naissance|lieu naiss|ne a|nee a|ne e a|lugar de nacimiento|place of birth|birthplace" },
  [CPT_IMPORT_BIRTH_COUNTRY] = { "pays de naissance|pays naiss|pais de nacimiento|pais nac",
                                 "code pays de naissance|codigo de pais de nacimiento|birth country code" },
  [CPT_IMPORT_ACTIVITY] = { "activite economique|actividad economica|csp|code csp|pcs|categorie socioprofessionnelle|categoria socioprofesional",
                            "activite|code activite|activite professionnelle|profession|metier|actividad|codigo de actividad|actividad profesional|profesion|ocupacion|activity|activity code|occupation" },
  [CPT_IMPORT_EMAIL] = { "mail|courriel|mel|adresse e-mail|adresse mail|adresse courriel|adresse electronique|courrier electronique|correo electronico|correo-e|direccion de correo|direccion de correo electronico|e-mail address",
                         "correo" },
  [CPT_IMPORT_PHONE] = { "mobile|mobile number|cell phone|portable|telephone portable|telephone mobile|tel portable|tel mobile|numero de portable|numero de mobile|n de portable|gsm|movil|telefono movil|tel movil|numero de movil|celular",
                         "telephone|tel|numero de telephone|n de telephone|no de telephone|n tel|telefono|numero de telefono|n de telefono|no de telefono|tlf|tfno|telf|phone number|telephone number" },
  [CPT_IMPORT_STREET] = { "rue|voie|numero et rue|n et rue|numero et voie|adresse 1|adresse ligne 1|calle|calle y numero|direccion 1|street address|address 1|address line 1",
                          "adresse|adresse postale|domicile|direccion|direccion postal|domicilio|address|postal address",
                          "adresse 2|adresse ligne 2|complement d adresse|direccion 2|piso|piso y puerta|address 2|address line 2" },
  [CPT_IMPORT_ZIP_CODE] = { "code postal|cp|codigo postal|cod postal|c postal|postal code|zip" },
  [CPT_IMPORT_CITY] = { "ville|ville de residence|ciudad|ciudad de residencia|city of residence|town",
                        "commune|localite|localidad|poblacion|municipio" },
  [CPT_IMPORT_COUNTRY] = { "pays|pays de residence|pais|pais de residencia|residence country",
                           "code pays|codigo de pais" },
  [CPT_IMPORT_ALIAS] = { "pseudo|pseudonyme|seudonimo|pseudonimo|apodo|nickname",
                         "surnom|nom d utilisateur|nombre de usuario|username|login" },
  [CPT_IMPORT_CONTRACT_COUNTRY] = { "pays du contrat|pais del contrato|contract country",
                                    "code pays|codigo de pais" },
};

/* What a header may mean: a mask of fields for each rank. With none, it is a column of our own files. */
typedef struct
{
  guint fields[N_RANKS];
  gboolean is_status;
} Meaning;

static Meaning *
learn (GHashTable *meanings, const char *header, CptImportField field, Rank rank)
{
  g_autofree char *key = cpt_header_make_key (header);
  Meaning *meaning = g_hash_table_lookup (meanings, key);

  if (meaning == NULL)
    g_hash_table_insert (meanings, g_steal_pointer (&key), meaning = g_new0 (Meaning, 1));
  if (field != CPT_IMPORT_NONE)
    meaning->fields[rank] |= 1U << field;
  return meaning;
}

static void
learn_label (GHashTable *meanings, GHashTable *const *catalogues, const char *label, CptImportField field)
{
  g_auto (GStrv) headers = cpt_catalogues_translate (catalogues, label);

  for (char **header = headers; *header != NULL; header++)
    learn (meanings, *header, field, RANK_SURE);
}

static void
learn_status (GHashTable *meanings, GHashTable *const *catalogues)
{
  g_auto (GStrv) labels =
      cpt_catalogues_translate (catalogues, cpt_record_type_find_field (CPT_TYPE_USER, "status")->label);

  for (char **label = labels; *label != NULL; label++)
    learn (meanings, *label, CPT_IMPORT_NONE, RANK_SURE)->is_status = TRUE;
}

static GHashTable *
learn_all (GHashTable *const *catalogues)
{
  GHashTable *meanings = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  guint n_fields;
  const CptField *fields = cpt_record_type_get_fields (CPT_TYPE_USER, &n_fields);

  for (const CptField *field = fields; field < fields + n_fields; field++)
    {
      learn (meanings, field->name, cpt_import_field_find (field->name), RANK_SURE);
      learn_label (meanings, catalogues, field->label, cpt_import_field_find (field->name));
    }
  learn_status (meanings, catalogues);
  learn_label (meanings, catalogues, "Line", CPT_IMPORT_NONE);
  learn_label (meanings, catalogues, "Reason", CPT_IMPORT_NONE);
  for (CptImportField field = 0; field < CPT_IMPORT_NONE; field++)
    for (Rank rank = 0; rank < N_RANKS && synonyms[field][rank] != NULL; rank++)
      {
        g_auto (GStrv) headers = g_strsplit (synonyms[field][rank], "|", -1);

        for (char **header = headers; *header != NULL; header++)
          learn (meanings, *header, field, rank);
      }
  return meanings;
}

/* A remark in brackets, such as "(JJ/MM/AAAA)", is set aside, but makes the meaning less sure. */
static gboolean
find_meaning (GHashTable *meanings, const char *header, Meaning *meaning)
{
  g_autofree char *key = cpt_header_make_key (header);
  g_autofree char *start = g_strndup (header, strcspn (header, "([\n"));
  g_autofree char *short_key = cpt_header_make_key (start);
  const Meaning *whole = g_hash_table_lookup (meanings, key),
                *part = g_hash_table_lookup (meanings, short_key);

  if (whole != NULL)
    *meaning = *whole;
  else if (part != NULL)
    *meaning =
        (Meaning){ { 0, part->fields[RANK_SURE] != 0 ? part->fields[RANK_SURE] : part->fields[RANK_LIKELY],
                     part->fields[RANK_CONTINUES] } };
  return whole != NULL || part != NULL;
}

static gboolean
is_header (const char *text, gpointer meanings)
{
  return find_meaning (meanings, text, &(Meaning){ 0 });
}

static gboolean
is_candidate (CptImport *self, const Meaning *meanings, guint column, CptImportField field, Rank rank)
{
  return (meanings[column].fields[rank] & 1U << field) && self->columns[column].field == CPT_IMPORT_NONE &&
         self->columns[column].disputed == CPT_IMPORT_NONE;
}

/* Returns: whether any column claims @field at this @rank. */
static gboolean
assign (CptImport *self, const Meaning *meanings, CptImportField field, Rank rank)
{
  guint n_columns = cpt_table_get_n_columns (self->table), best = n_columns;
  gboolean is_disputed = FALSE;

  for (guint column = 0; column < n_columns; column++)
    {
      if (!is_candidate (self, meanings, column, field, rank) ||
          (best < n_columns && cpt_column_covers (self->table, self->header, best, column)))
        continue;
      is_disputed |= best < n_columns && !cpt_column_covers (self->table, self->header, column, best);
      best = column;
    }
  for (guint column = 0; is_disputed && column < n_columns; column++)
    if (is_candidate (self, meanings, column, field, rank))
      self->columns[column].disputed = field;
  if (best < n_columns && !is_disputed)
    self->columns[best].field = field;
  return best < n_columns;
}

static void
guess_columns (CptImport *self, const Meaning *meanings)
{
  gboolean is_claimed[CPT_IMPORT_NONE] = { FALSE };

  for (Rank rank = RANK_SURE; rank <= RANK_LIKELY; rank++)
    for (CptImportField field = 0; field < CPT_IMPORT_NONE; field++)
      is_claimed[field] = is_claimed[field] || assign (self, meanings, field, rank);
  for (guint column = 0; column < cpt_table_get_n_columns (self->table); column++)
    {
      CptImportColumn *known = &self->columns[column];

      known->is_status = meanings[column].is_status;
      known->continues = meanings[column].fields[RANK_CONTINUES] != 0;
      if (known->continues)
        known->field = g_bit_nth_lsf (meanings[column].fields[RANK_CONTINUES], -1);
      /* A column that lost its field to a surer one is worth a word. */
      if (meanings[column].fields[RANK_SURE] != 0 || meanings[column].fields[RANK_LIKELY] != 0)
        known->is_known = known->disputed != CPT_IMPORT_NONE;
    }
}

/* The first sheet with the most fields in its header: a cover or a notice may come before it. */
static CptTable *
choose_sheet (CptTable *book, GHashTable *vocabulary)
{
  CptTable *best = book;
  guint most = 0;

  for (CptTable *sheet = book; sheet != NULL; sheet = cpt_table_get_next_sheet (sheet))
    {
      guint header = cpt_table_find_header (sheet, is_header, vocabulary), count = 0;

      for (guint column = 0; column < cpt_table_get_n_columns (sheet); column++)
        count += is_header (cpt_table_get_text (sheet, header, column), vocabulary);
      if (count > most && header + 1 < cpt_table_get_n_rows (sheet))
        {
          best = sheet;
          most = count;
        }
    }
  return best;
}

void
cpt_import_map_columns (CptImport *self, GHashTable *const *catalogues)
{
  g_autoptr (GHashTable) vocabulary = learn_all (catalogues);

  self->table = choose_sheet (self->book, vocabulary);

  guint n_columns = cpt_table_get_n_columns (self->table);
  g_autofree Meaning *meanings = g_new0 (Meaning, n_columns);

  self->header = cpt_table_find_header (self->table, is_header, vocabulary);
  self->columns = g_new (CptImportColumn, n_columns);
  for (guint column = 0; column < n_columns; column++)
    self->columns[column] = (CptImportColumn){
      CPT_IMPORT_NONE, CPT_IMPORT_NONE,
      .is_known =
          find_meaning (vocabulary, cpt_table_get_text (self->table, self->header, column), &meanings[column])
    };
  guess_columns (self, meanings);

  for (guint column = 0; column < n_columns; column++)
    {
      g_autofree char *letter = cpt_table_get_column_name (self->table, column);
      const char *chosen = cpt_json_get_string (cpt_json_get (self->choices, "columns"), letter);

      if (chosen != NULL)
        self->columns[column] = (CptImportColumn){ cpt_import_field_find (chosen), CPT_IMPORT_NONE,
                                                   self->columns[column].continues, TRUE };
    }
}

static void
append_column (GString *list, CptImport *self, guint column)
{
  g_autofree char *name = cpt_column_describe (self->table, self->header, column);

  g_string_append_printf (list, "%s%s", list->len > 0 ? ", " : "", name);
}

/* Returns: (transfer full) (nullable) */
static char *
describe_ignored_columns (CptImport *self)
{
  g_autoptr (GString) list = g_string_new (NULL);
  guint n_ignored = 0;

  for (guint column = 0; column < cpt_table_get_n_columns (self->table); column++)
    if (self->columns[column].field == CPT_IMPORT_NONE && !self->columns[column].is_known)
      {
        append_column (list, self, column);
        n_ignored++;
      }
  return n_ignored > 0 ? g_strdup_printf (ngettext ("This column is ignored: %s.",
                                                    "These columns are ignored: %s.", n_ignored),
                                          list->str)
                       : NULL;
}

/* Returns: (transfer full) (nullable) */
static char *
describe_ignored_sheets (CptImport *self)
{
  g_autoptr (GString) list = g_string_new (NULL);

  for (CptTable *sheet = self->book; sheet != NULL; sheet = cpt_table_get_next_sheet (sheet))
    if (sheet != self->table)
      g_string_append_printf (list, "%s%s", list->len > 0 ? ", " : "", cpt_table_get_sheet (sheet));
  return list->len > 0 ? g_strdup_printf (_ ("Only the sheet “%s” is read, and not: %s."),
                                          cpt_table_get_sheet (self->table), list->str)
                       : NULL;
}

/* Returns: (transfer full) (nullable) */
static char *
describe_closed_users (CptImport *self)
{
  if (self->n_closed == 0)
    return NULL;
  return g_strdup_printf (ngettext ("%u closed user is passed over: closing erased their details.",
                                    "%u closed users are passed over: closing erased their details.",
                                    self->n_closed),
                          self->n_closed);
}

char *
cpt_import_describe_ignored (CptImport *self)
{
  char *parts[] = { describe_ignored_sheets (self), describe_ignored_columns (self),
                    describe_closed_users (self) };
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    {
      if (parts[i] != NULL)
        g_string_append_printf (text, "%s%s", text->len > 0 ? "\n" : "", parts[i]);
      g_free (parts[i]);
    }
  return g_string_free (text, text->len == 0);
}

static void
check_field (CptImport *self, CptImportField field, GString *problems, GString *missing)
{
  const CptField *known = cpt_import_field_get (field);
  g_autoptr (GString) rivals = g_string_new (NULL);
  g_autofree char *name = g_strdup_printf ("%s (%s)", cpt_field_get_label (known), known->name);

  for (guint column = 0; column < cpt_table_get_n_columns (self->table); column++)
    {
      if (self->columns[column].field == field && !self->columns[column].continues)
        return;
      if (self->columns[column].disputed == field)
        append_column (rivals, self, column);
    }
  if (rivals->len > 0)
    g_string_append_printf (g_string_append_c (problems, '\n'),
                            _ ("%s could be in several columns: %s. Keep only one."), name, rivals->str);
  else if ((known->flags & CPT_FIELD_REQUIRED) &&
           !(cpt_import_makes_ids (self) && (field == CPT_IMPORT_ID || field == CPT_IMPORT_ALIAS)))
    g_string_append_printf (missing, "%s%s", missing->len > 0 ? ", " : "", name);
}

gboolean
cpt_import_check_columns (CptImport *self, GError **error)
{
  g_autoptr (GString) problems = g_string_new (NULL);
  g_autoptr (GString) missing = g_string_new (NULL);

  for (CptImportField field = 0; field < CPT_IMPORT_NONE; field++)
    check_field (self, field, problems, missing);
  if (missing->len > 0)
    g_string_append_printf (g_string_append_c (problems, '\n'), _ ("No column was found for: %s."),
                            missing->str);
  return problems->len == 0 || cpt_fail (error, CPT_ERROR_INVALID, _ ("Line %u: %s"),
                                         cpt_table_get_line (self->table, self->header), problems->str + 1);
}

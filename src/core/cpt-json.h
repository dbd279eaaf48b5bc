/* JSON on json-glib's tree, with a reader and a writer of our own: json-glib's turn decimals into
 * doubles, wrap large integers and overflow the stack on deep nesting.
 *
 * A number that is not a 64-bit integer keeps its text, so read values with the functions here.
 * A path is member names joined by "/". Names match whatever their case, spaces and underscores;
 * NULL or "" is the node itself. A node that is read may be NULL. */

#pragma once

#include <json-glib/json-glib.h>

G_BEGIN_DECLS

/* Strict, and within the size and depth limits. Returns: (transfer full) (nullable) */
JsonNode *cpt_json_parse (const char *data, gssize length, GError **error);
JsonNode *cpt_json_parse_bytes (GBytes *bytes, GError **error);

/* Returns: (transfer full): on one line. */
char *cpt_json_print (JsonNode *node);
void cpt_json_append (GString *out, JsonNode *node);
void cpt_json_append_string (GString *out, const char *text);

/* Each constructor returns (transfer full). A NULL @text gives null. */
JsonNode *cpt_json_new_object (void);
JsonNode *cpt_json_new_array (void);
JsonNode *cpt_json_new_null (void);
JsonNode *cpt_json_new_string (const char *text);
JsonNode *cpt_json_new_int (gint64 value);
JsonNode *cpt_json_new_boolean (gboolean value);
/* A number written exactly as @text, which must be a JSON number. */
JsonNode *cpt_json_new_decimal (const char *text);
/* A deep copy; json_node_copy() shares objects and arrays. */
JsonNode *cpt_json_copy (JsonNode *node);

/* Returns: (transfer none) (nullable): NULL when absent or null. */
JsonNode *cpt_json_get (JsonNode *node, const char *path);

/* A string, or a number that is no 64-bit integer. Returns: (transfer none) (nullable) */
const char *cpt_json_get_string (JsonNode *node, const char *path);

/* Any string, number or boolean as text. Returns: (transfer full) (nullable) */
char *cpt_json_dup_text (JsonNode *node, const char *path);

/* A number or a string that is exactly an integer. */
gboolean cpt_json_read_int (JsonNode *node, const char *path, gint64 *value);
gint64 cpt_json_get_int (JsonNode *node, const char *path, gint64 fallback);

/* true, "true" or 1, and their opposites. */
gboolean cpt_json_read_boolean (JsonNode *node, const char *path, gboolean *value);
gboolean cpt_json_get_boolean (JsonNode *node, const char *path, gboolean fallback);

/* A list read generously: what is not an array is a list of itself, and NULL is empty. */
guint cpt_json_get_length (JsonNode *list);
JsonNode *cpt_json_get_item (JsonNode *list, guint index);

/* Sets a member of @object, making the objects on its path. @value: (transfer full) */
void cpt_json_set (JsonNode *object, const char *path, JsonNode *value);
void cpt_json_set_string (JsonNode *object, const char *path, const char *text);
void cpt_json_set_int (JsonNode *object, const char *path, gint64 value);
void cpt_json_remove (JsonNode *object, const char *path);

/* @value: (transfer full) */
void cpt_json_add (JsonNode *array, JsonNode *value);

/* Both: (nullable). The order of members does not count. */
gboolean cpt_json_equal (JsonNode *a, JsonNode *b);

G_END_DECLS

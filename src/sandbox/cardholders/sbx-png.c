#include "sandbox/cardholders/sbx-png.h"

#include <gio/gio.h>

#include "sandbox/sbx-world.h"

/* The colour at a point of the unit square. */
typedef guint32 (*Painter) (guint seed, double x, double y);

static void
append_number (GByteArray *out, guint32 number)
{
  guint32 big_endian = GUINT32_TO_BE (number);

  g_byte_array_append (out, (const guint8 *) &big_endian, sizeof big_endian);
}

static void
append_chunk (GByteArray *out, const char *type, const guint8 *data, gsize size)
{
  guint32 crc = G_MAXUINT32;
  guint start = out->len + 4;

  append_number (out, size);
  g_byte_array_append (out, (const guint8 *) type, 4);
  g_byte_array_append (out, data, size);
  for (guint i = start; i < out->len; i++)
    {
      crc ^= out->data[i];
      for (int bit = 0; bit < 8; bit++)
        crc = crc >> 1 ^ (crc & 1 ? 0xEDB88320 : 0);
    }
  append_number (out, ~crc);
}

/* Four samples for each pixel smooth the edges. */
static GByteArray *
paint_rows (Painter paint, guint seed, guint size)
{
  GByteArray *rows = g_byte_array_new ();

  for (guint i = 0; i < size * size; i++)
    {
      guint x = i % size, y = i / size, sums[3] = { 0 };

      for (guint sample = 0; sample < 4; sample++)
        {
          guint32 colour =
              paint (seed, (x + (sample & 1 ? .75 : .25)) / size, (y + (sample & 2 ? .75 : .25)) / size);

          for (guint channel = 0; channel < 3; channel++)
            sums[channel] += colour >> (16 - 8 * channel) & 0xFF;
        }
      if (x == 0)
        g_byte_array_append (rows, (const guint8[]){ 0 }, 1); /* the row has no filter */
      g_byte_array_append (rows, (const guint8[]){ sums[0] / 4, sums[1] / 4, sums[2] / 4 }, 3);
    }
  return rows;
}

static GBytes *
encode (Painter paint, guint seed, guint size)
{
  g_autoptr (GByteArray) rows = paint_rows (paint, seed, size);
  g_autoptr (GByteArray) header = g_byte_array_new ();
  g_autoptr (GZlibCompressor) zlib = g_zlib_compressor_new (G_ZLIB_COMPRESSOR_FORMAT_ZLIB, -1);
  gsize room = rows->len * 2 + 64, n_read, n_written = 0;
  g_autofree guint8 *packed = g_malloc (room);
  GByteArray *png = g_byte_array_new ();

  g_converter_convert (G_CONVERTER (zlib), rows->data, rows->len, packed, room, G_CONVERTER_INPUT_AT_END,
                       &n_read, &n_written, NULL);
  append_number (header, size);
  append_number (header, size);
  g_byte_array_append (header, (const guint8[]){ 8, 2, 0, 0, 0 }, 5); /* 8-bit RGB */
  g_byte_array_append (png, (const guint8 *) "\x89PNG\r\n\x1A\n", 8);
  append_chunk (png, "IHDR", header->data, header->len);
  append_chunk (png, "IDAT", packed, n_written);
  append_chunk (png, "IEND", packed, 0);
  return g_byte_array_free_to_bytes (png);
}

static gboolean
is_within (double dx, double dy, double width, double height)
{
  return dx * dx / (width * width) + dy * dy / (height * height) < 1;
}

static guint32
paint_portrait (guint seed, double x, double y)
{
  static const guint32 skins[] = { 0xF3CFB3, 0xE0AC86, 0xB97A56, 0x8A5A3C };
  static const guint32 hairs[] = { 0x2E2420, 0x6B4226, 0xC99A4B, 0x8F8F94 };
  static const guint32 clothes[] = { 0x1C71D8, 0x26A269, 0xC64600, 0x813D9C };
  static const guint32 walls[] = { 0xDCE9F9, 0xFBEFD5, 0xDFF3E4, 0xF3E1F0 };

  if (is_within (x - .5, y - .46, .16, .19))
    return SBX_PICK (skins, seed, 1);
  if (is_within (x - .5, y - .40, .20, .22))
    return SBX_PICK (hairs, seed, 2);
  return is_within (x - .5, y - 1, .38, .32) ? SBX_PICK (clothes, seed, 3) : SBX_PICK (walls, seed, 4);
}

static guint32
paint_logo (guint accent, double x, double y)
{
  gboolean on_ring = is_within (x - .5, y - .5, .34, .34) && !is_within (x - .56, y - .44, .24, .24);

  return on_ring || is_within (x - .58, y - .42, .09, .09) ? 0xFFFFFF : accent;
}

GBytes *
sbx_png_portrait (guint seed, guint size)
{
  return encode (paint_portrait, seed, size);
}

GBytes *
sbx_png_logo (guint32 accent, guint size)
{
  return encode (paint_logo, accent, size);
}

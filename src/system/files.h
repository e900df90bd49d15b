/* Reading and writing whole files. */
#ifndef SYSTEM_FILES_H
#define SYSTEM_FILES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include "core/base/error.h"
#include "core/base/memory.h"
#include "core/base/text.h"

/* Appends a file's bytes to `bytes`. A missing file, or one over `limit` bytes, is bad input;
 * `asked_at` is the line that named the file. */
bool file_read(const char *path, size_t limit, Place asked_at, Text *bytes, Error *error);

/* Converts a file's bytes, which end in a NUL beyond `length`, from UTF-8, UTF-16 or, with a
 * warning, Windows-1252. The text has no byte-order mark, and its lines end in \n. NULL if the
 * bytes are not text. */
char *text_from_bytes(Arena *arena, const char *path, const char *bytes, size_t length,
                      Error *error);
/* Reads a file and converts it so. */
char *file_read_text(Arena *arena, const char *path, size_t limit, Place asked_at, Error *error);

/* Opens a file to be read in pieces, or more than once. NULL if it cannot be read, or is a pipe. */
FILE *file_open_regular(const char *path);

/* Once files_note_inputs is called, file_was_read says whether the functions above have read a
 * file, under any name. */
void files_note_inputs(void);
bool file_was_read(const char *path);

/* A hash of the file's bytes; 0 if it cannot be read. */
uint64_t file_checksum(const char *path);

/* Writes the draft of a file beside it, for system/manifest.h to put in place. A failure leaves
 * none. */
#define DRAFT_ENDING ".cgbench-part"
bool file_draft(const char *path, const Text *content, Error *error);

/* Drafts and renames, whatever is there. A command's output goes through file_save instead. */
bool file_replace(const char *path, const Text *content, Error *error);

/* Writes all the bytes to a descriptor; on failure errno says why. */
bool file_write_all(int descriptor, const void *bytes, size_t length);

/* Makes a folder and its parents, and checks that it can be written. */
bool folder_make(const char *path, Error *error);

/* Removes a folder with all that it holds, as far as it can. Links are not followed. */
void folder_remove(const char *folder);

#endif

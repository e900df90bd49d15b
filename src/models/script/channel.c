#include "models/script/channel.h"

#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

#include "core/base/bounds.h"
#include "core/base/hash.h"
#include "core/base/names.h"
#include "system/files.h"
#include "system/process.h"

/* A message is this header, the text, and the vector unless that is in the shared memory. */
typedef struct {
    double kind, number, count, length;
} MessageHeader;

enum { WARNINGS_REMEMBERED = 1024 };

/* The hashes of the warnings that have been shown, in memory that the workers share. It is mapped
 * when the config is read, before there are any workers. */
static _Atomic uint64_t *shown_warnings;

bool channel_open(Channel *channel, const char *command, const char *folder)
{
    /* Threads would make the order of sums, and so the counts, depend on the machine. */
    static const char *const environment[] = {
        "OMP_NUM_THREADS=1",        "OPENBLAS_NUM_THREADS=1", "MKL_NUM_THREADS=1",
        "BLIS_NUM_THREADS=1",       "NUMEXPR_NUM_THREADS=1",  "NUMBA_NUM_THREADS=1",
        "VECLIB_MAXIMUM_THREADS=1", "PYTHONHASHSEED=0",       NULL};
    if (!shown_warnings)
        shown_warnings = shared_memory_new(WARNINGS_REMEMBERED * sizeof *shown_warnings);
    const Language *language = channel->language;
    Arena arena = {0};
    StringList words = {0};
    list_push(&arena, &words, command);
    for (const char *const *argument = language->arguments; *argument; argument++)
        list_push(&arena, &words, *argument);
    list_push(&arena, &words,
              arena_printf(&arena, "%s%s%s", language->before, language->driver, language->after));
    list_push(&arena, &words, NULL);
    const bool started =
        shown_warnings && child_start(&channel->child, words.items, environment, folder);
    arena_free(&arena);
    return started;
}

/* Warnings that differ only in their numbers, as those of a nearly singular matrix do, are one. */
static bool was_shown(const char *line, size_t length)
{
    uint64_t hash = HASH_START;
    for (size_t i = 0; i < length; i++)
        if (!strchr("0123456789.+-e", line[i]))
            hash = hash_bytes(hash, &line[i], 1);
    for (size_t i = 0; i < WARNINGS_REMEMBERED; i++) {
        uint64_t earlier = 0;
        if (atomic_compare_exchange_strong(&shown_warnings[i], &earlier, hash) || earlier == hash)
            return earlier == hash;
    }
    return false;
}

/* A warning is a line that begins with that word, and any indented or empty lines below it. */
static void pass_on_errors(Channel *channel)
{
    static const char mark[] = "warning: ";
    Text *printed = &channel->printed;
    if (!child_take_errors(&channel->child, printed))
        return;
    size_t done = 0;
    for (const char *end; (end = memchr(printed->data + done, '\n', printed->length - done));) {
        const char *line = printed->data + done;
        const size_t length = (size_t)(end + 1 - line);
        if (!is_space(line[0]))
            channel->within_repeat =
                strncmp(line, mark, strlen(mark)) == 0 && was_shown(line, length);
        if (!channel->within_repeat)
            fwrite(line, 1, length, stderr);
        done += length;
    }
    memmove(printed->data, printed->data + done, printed->length - done);
    text_truncate(printed, printed->length - done);
}

bool channel_send(Channel *channel, Message message)
{
    Child *child = &channel->child;
    const size_t length = message.text ? strlen(message.text) : 0;
    const size_t bytes = message.count * sizeof(double);
    const MessageHeader header = {message.kind, message.number, (double)message.count,
                                  (double)length};
    Text *out = &channel->outgoing;
    text_truncate(out, 0);
    text_add_bytes(out, (const char *)&header, sizeof header);
    text_add(out, message.text ? message.text : "");
    if (bytes > 0 && !channel->language->shares_memory)
        text_add_bytes(out, (const char *)message.vector, bytes);
    else if (bytes > 0)
        memcpy(child_memory(child, bytes), message.vector, bytes);
    if (message.kind < MESSAGE_FORK)
        child_note_call(child);
    else
        child_unpin(child); /* or a copy would inherit the pinning */
    return file_write_all(child->requests, out->data, out->length);
}

bool channel_receive(Channel *channel, Message *message)
{
    Child *child = &channel->child;
    MessageHeader header;
    const bool arrived = child_read(child, &header, sizeof header);
    pass_on_errors(channel);
    if (!arrived ||
        !(header.kind >= (double)MESSAGE_VALUE && header.kind <= (double)MESSAGE_MISMATCH &&
          header.count >= 0 && header.count <= MAX_VARIABLES && header.length >= 0 &&
          header.length <= MAX_CONFIG_BYTES))
        return false;
    Text *in = &channel->incoming;
    text_truncate(in, 0);
    text_repeat(in, ' ', (size_t)header.length);
    const size_t count = (size_t)header.count;
    double *vector = child_memory(child, count * sizeof *vector);
    *message = (Message){(MessageKind)header.kind, header.number, count, vector, text_string(in)};
    return child_read(child, in->data, in->length) &&
           (channel->language->shares_memory || child_read(child, vector, count * sizeof *vector));
}

int channel_close(Channel *channel, bool leaving)
{
    fputs(text_string(&channel->printed), stderr);
    text_free(&channel->printed);
    text_free(&channel->outgoing);
    text_free(&channel->incoming);
    return child_stop(&channel->child, leaving);
}

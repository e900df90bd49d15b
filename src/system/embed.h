/* Files that are compiled into the program. */
#ifndef SYSTEM_EMBED_H
#define SYSTEM_EMBED_H

/* Defines `name` as the text of a file. The Makefile must know that the object depends on it. */
#define EMBED(name, path)                                                                \
    __asm__(".pushsection .rodata\n.globl " #name "\n" #name ":\n.incbin \"" path "\"\n" \
            ".byte 0\n.popsection");                                                     \
    extern const char name[] /* NOLINT(bugprone-macro-parentheses): it is a declarator */

#endif

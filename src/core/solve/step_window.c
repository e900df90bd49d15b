#include "core/solve/step_window.h"

#include <math.h>
#include <string.h>

#include "core/vector/several.h"

StepWindow window_open(VectorStore *store, size_t capacity)
{
    const size_t room = capacity + 1;
    StepWindow window = {
        .n = store->n,
        .capacity = capacity,
        .directions = arena_new(store->arena, double *, room),
        .columns = arena_new(store->arena, double *, room),
        .scratch = arena_new(store->arena, double, room),
    };
    for (size_t j = 0; j < room && !store->exhausted; j++) {
        window.directions[j] = vector_new(store);
        window.columns[j] = arena_new(store->arena, double, room);
    }
    return window;
}

static void move_first_to_end(double **items, size_t count)
{
    double *first = items[0];
    memmove((void *)items, (void *)(items + 1), (count - 1) * sizeof *items);
    items[count - 1] = first;
}

/* Without its first column R has one diagonal too many, which plane rotations remove. */
static void drop_oldest(StepWindow *window)
{
    move_first_to_end(window->directions, window->count);
    move_first_to_end(window->columns, window->count);
    window->count--;
    for (size_t i = 0; i < window->count; i++) {
        const double p = window->columns[i][i], q = window->columns[i][i + 1];
        const double length = sqrt(p * p + q * q), cosine = p / length, sine = q / length;
        for (size_t j = i; j < window->count; j++) {
            double *pair = window->columns[j] + i;
            const double upper = cosine * pair[0] + sine * pair[1];
            pair[1] = j == i ? 0 : cosine * pair[1] - sine * pair[0];
            pair[0] = upper;
        }
    }
}

void window_add(StepWindow *window, const double *d, const double *coordinates, double distance)
{
    const size_t j = window->count++;
    memcpy(window->directions[j], d, window->n * sizeof *d);
    for (size_t i = 0; i <= window->capacity; i++)
        window->columns[j][i] = i < j ? coordinates[i] : i == j ? distance : 0;
    if (window->count > window->capacity)
        drop_oldest(window);
}

/* Solves R'c = D'v. */
void window_coordinates(const StepWindow *window, const double *v, double newest,
                        double *coordinates)
{
    coordinates[window->count - 1] = newest;
    vectors_dot(window->n, isnan(newest) ? window->count : window->count - 1, window->directions, v,
                coordinates);
    for (size_t j = 0; j < window->count; j++) {
        const double *column = window->columns[j];
        double rest = coordinates[j];
        for (size_t i = 0; i < j; i++)
            rest -= column[i] * coordinates[i];
        coordinates[j] = rest / column[j];
    }
}

/* Z c = D w, where R w = c. */
DirectionProducts window_expand(const StepWindow *window, const double *coordinates, bool adds,
                                const double *g, double *d)
{
    double *w = window->scratch;
    memcpy(w, coordinates, window->count * sizeof *w);
    for (size_t j = window->count; j-- > 0;) {
        w[j] /= window->columns[j][j];
        for (size_t i = 0; i < j; i++)
            w[i] -= window->columns[j][i] * w[j];
    }
    const LinearCombination sum = {
        .count = window->count, .u = window->directions, .a = w, .kept = adds ? 1 : 0};
    return vectors_combine(window->n, sum, g, d);
}

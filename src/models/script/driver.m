function cgbench_driver()
% Serves cgbench with the problems or solvers in users' files. interpreter.h has the messages.
    [VALUE, BOTH, RESULT, OPEN_PROBLEM, READY, SOLVE] = deal(1, 3, 4, 5, 7, 8);
    link = [fopen('/dev/fd/3', 'r'), fopen('/dev/fd/4', 'w')];
    addpath(pwd);
    file = '';
    while true
        [kind, number, x, text] = cgbench_receive(link);
        try
            if kind == VALUE
                cgbench_send(link, RESULT, cgbench_vector(fun(x, values{:}), 1, 'f'), [], '');
            elseif kind <= BOTH
                [f, g] = fun(x, values{:});
                cgbench_send(link, RESULT, cgbench_vector(f, 1, 'f'), ...
                             cgbench_vector(g, numel(x), 'the gradient'), '');
            elseif kind == SOLVE
                lines = regexp(text, '\n', 'split');
                values = cgbench_arguments(file, 2, lines(2:end));
                answer = cgbench_solve(link, fun, x, number, str2double(lines{1}), values);
                cgbench_send(link, RESULT, 0, answer, '');
            else
                lines = regexp(text, '\n', 'split');
                file = lines{1};
                values = cgbench_arguments(file, 1 + (kind ~= OPEN_PROBLEM), lines(4:end));
                fun = str2func(file(1:end - 2));
                if kind == OPEN_PROBLEM && any(nargout(fun) == [0, 1])
                    error('cgbench:refusal', ['it gives no gradient, expected function [f, g] = ' ...
                          '%s(x). Differences would spoil the counts: type the problem as a ' ...
                          'formula to have its gradient derived'], file(1:end - 2));
                end
                cgbench_send(link, READY, cgbench_process(), [], ...
                             strjoin([{version}, cgbench_watched(file)], char(10)));
            end
        catch fault
            cgbench_report(link, fault, file);
        end
    end
end

function yes = cgbench_is_octave()
    yes = exist('OCTAVE_VERSION', 'builtin') > 0;
end

function id = cgbench_process()
    id = 0;
    if cgbench_is_octave()
        id = getpid();
    end
end

function cgbench_send(link, kind, number, vector, text)
    fwrite(link(2), [kind; number; numel(vector); numel(text)], 'double');
    if ~isempty(text)
        fwrite(link(2), text, 'uint8');
    end
    fwrite(link(2), vector, 'double');
    if cgbench_is_octave() % MATLAB flushes by itself
        fflush(1);
        fflush(link(2));
    end
end

function [kind, number, vector, text] = cgbench_receive(link)
    header = fread(link(1), 4, 'double');
    if numel(header) < 4
        exit(0);
    end
    kind = header(1);
    number = header(2);
    text = '';
    vector = [];
    if header(4) > 0
        text = fread(link(1), [1, header(4)], 'uint8=>char');
    end
    if header(3) > 0
        vector = fread(link(1), header(3), 'double');
    end
end

function vector = cgbench_vector(value, n, what)
% A complex number is NaN, as the square root of a negative one is in C.
    if ~isnumeric(value)
        error('cgbench:refusal', '%s is of class %s, expected numbers', what, class(value));
    elseif numel(value) ~= n
        error('cgbench:refusal', '%s has %d entries, expected %d', what, numel(value), n);
    end
    vector = double(full(value(:)));
    if ~isreal(vector)
        vector(imag(vector) ~= 0) = NaN;
        vector = real(vector);
    end
end

function values = cgbench_arguments(file, leading, lines)
% The function's later arguments, each from the line that has its name.
    code = fileread(file); % whose comments may be in any encoding
    code = regexprep(code(code < 128), {'[%#]\{\s*\n.*?[%#]\}', '[%#][^\n]*', '\.\.\.[^\n]*\n'}, '');
    list = regexp(code, '^\s*function\s[^(\n]*\(([^)]*)\)', 'tokens', 'once');
    if isempty(list)
        error('cgbench:refusal', 'it does not begin with a function of x, expected it to');
    end
    names = strtrim(strsplit(list{1}, ','));
    names = names(leading + 1:end);
    values = {};
    given = [];
    for i = 1:numel(lines)
        [key, text] = strtok(lines{i}, '=');
        place = find(strcmpi(names, key), 1);
        if isempty(place) && ~(leading == 1 && strcmp(key, 'n'))
            error('cgbench:refusal', 'it does not take %s, expected an argument of that name', key);
        elseif ~isempty(place)
            values{place} = str2double(text(2:end));
            if any(strcmpi(text(2:end), {'true', 'yes', 'false', 'no'}))
                values{place} = any(strcmpi(text(2:end), {'true', 'yes'}));
            elseif isnan(values{place}) || ~isreal(values{place})
                values{place} = text(2:end);
            end
            given(end + 1) = place;
        end
    end
    for place = setdiff(1:numel(values), given)
        error('cgbench:refusal', 'it takes %s, expected a line %s = VALUE in the config', ...
              names{place}, names{place});
    end
    rng(0); % so that each worker makes the same random data
end

function files = cgbench_watched(file)
% The files beside this one that it names, and those that they do.
    files = {file};
    next = 1;
    while next <= numel(files)
        if ~isempty(regexp(files{next}, '\.m$', 'once'))
            code = fileread(files{next});
            words = regexp(code(code < 128), '\w+', 'match');
            paths = regexp(code(code < 128), '[\w./-]+', 'match');
            named = unique([strcat(words, '.m'), strcat('private/', words, '.m'), paths, ...
                            strcat(paths, '.mat')]);
            files = [files, setdiff(named(cellfun(@isfile, named)), files)];
        end
        next = next + 1;
    end
end

function answer = cgbench_solve(link, solver, x0, tolerance, which_norm, values)
    [VALUE, GRADIENT, BOTH, STEP] = deal(1, 2, 3, 9);
    n = numel(x0);
    problem = struct('n', n, 'tolerance', tolerance, 'norm', which_norm);
    problem.f = @(x) cgbench_ask(link, VALUE, x, n);
    problem.grad = @(x) cgbench_ask(link, GRADIENT, x, n);
    problem.fg = @(x) cgbench_ask(link, BOTH, x, n);
    problem.step = @(x) cgbench_ask(link, STEP, x, n);
    try
        answer = cgbench_vector(solver(problem, x0, values{:}), n, 'the solver''s answer');
    catch fault
        if ~strcmp(fault.identifier, 'cgbench:stop')
            rethrow(fault);
        end
        answer = [];
    end
end

function [first, g] = cgbench_ask(link, kind, x, n)
% As with fminunc's functions, f = fg(x) asks for no gradient.
    [VALUE, GRADIENT, BOTH, STOP] = deal(1, 2, 3, 10);
    if kind == BOTH && nargout < 2
        kind = VALUE;
    end
    cgbench_send(link, kind, 0, cgbench_vector(x, n, 'x'), '');
    [answer, first, g] = cgbench_receive(link);
    if answer == STOP
        error('cgbench:stop', 'the run is over');
    elseif kind == GRADIENT
        first = g;
    end
end

function cgbench_report(link, fault, file)
% Names the innermost line that is the user's own.
    FAULT = 11;
    line = 0;
    folder = [pwd, '/'];
    for frame = fault.stack(end:-1:1)'
        if strncmp(frame.file, folder, numel(folder))
            file = frame.file(numel(folder) + 1:end);
            line = frame.line;
        end
    end
    cgbench_send(link, FAULT, line, [], [file, char(10), strtrim(fault.message)]);
end

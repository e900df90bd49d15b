% Serves cgbench with the problems or solvers in users' files. channel.h has the messages.
% Every function here begins with mlock, so that a user's "clear all" leaves it defined.
% The config's lines of code, and a file that is a script, run in the base workspace.

function cgbench_driver()
    mlock();
    [VALUE, GRADIENT, BOTH, RESULT, SOLVE] = num2cell([1, 2, 3, 4, 7]){:};
    [FORK, LOAD, OPEN_PROBLEM, READY, ENDED, FAULT] = num2cell([8, 9, 10, 12, 13, 14]){:};
    [kind, number, x, text] = cgbench_exchange([], 0, [], '');
    while ~exist('fileread', 'file')
        cgbench_exchange(FAULT, 0, [], [program_invocation_name(), char(10), 'it cannot find ' ...
                         'its own functions; activate its conda environment, or set OCTAVE_HOME']);
    end
    cgbench_lock(deblank(cellstr(completion_matches('cgbench_'))));
    warning('off', 'backtrace');
    [folder, file, installed] = deal(pwd(), '', strsplit(path(), pathsep()));
    addpath(folder);
    while true
        try
            reply = RESULT;
            if kind == VALUE
                number = cgbench_vector(fun(x, fun_values{:}), 1, 'f');
                x = [];
            elseif kind <= BOTH
                if isempty(jac)
                    [f, g] = fun(x, fun_values{:});
                else
                    f = 0;
                    if kind == BOTH && ~isempty(fun)
                        f = fun(x, fun_values{:});
                    end
                    g = jac(x, jac_values{:});
                end
                number = cgbench_vector(f, 1, 'f');
                x = cgbench_vector(g, numel(x), section.vector_name);
            elseif kind == SOLVE
                [x, number] = cgbench_solve(section, x, number, text);
                text = '';
            elseif kind == FORK
                [is_copy, number] = cgbench_fork();
                reply = [ENDED, READY](1 + is_copy);
            elseif kind == LOAD
                [reply, file, text] = deal(READY, text, '');
                cgbench_seed();
                if cgbench_signature([folder, '/', file]).is_script
                    assignin('base', 'cgbench_file', [folder, '/', file]);
                    evalin('base', 'source(cgbench_file);');
                end
            else
                section = cgbench_section([folder, '/', file], text);
                if kind == OPEN_PROBLEM
                    [section, x] = cgbench_open_problem(section);
                    [fun, fun_values] = deal(section.fun.handle, section.fun.values);
                    [jac, jac_values] = deal(section.jac.handle, section.jac.values);
                else
                    section = cgbench_open_solver(section);
                end
                [reply, text] = deal(READY, '');
                if number
                    text = strjoin([{version(), strjoin(section.keys(~section.used), ',')}, ...
                                    cgbench_code_files(section, installed)], char(10));
                end
                number = kind == OPEN_PROBLEM && isempty(fun);
                cgbench_seed();
            end
        catch fault
            [reply, number, text] = cgbench_report(fault, folder, file);
            lacks_output = any([strfind(text, 'in return list'), strfind(text, 'many outputs')]);
            if kind <= BOTH && isempty(jac) && lacks_output
                text = [text, '; expected fun to give [f, g], or a line jac = ...'];
            end
            x = [];
        end
        [kind, number, x, text] = cgbench_exchange(reply, number, x, text);
    end
end

function cgbench_lock(names)
% Calls each function with arguments of no use, so that it locks itself and does nothing more.
    mlock();
    names = setdiff(names, strcat('cgbench_', {'driver', 'lock', 'exchange', 'fork'}));
    for i = 1:numel(names)
        try
            feval(names{i}, repmat({{}}, 1, abs(nargin(names{i}))){:});
        end
    end
    lasterr('');
end

function [is_copy, number] = cgbench_fork()
% The copy returns its id. This process waits for it to end, returns its wait status, and goes on
% from where it was. That includes its positions in open files, which the two share.
    mlock();
    files = fopen('all');
    is_read = false(size(files));
    for i = 1:numel(files)
        [name, mode] = fopen(files(i));
        is_read(i) = mode(1) == 'r' && ~strcmp(name, '/dev/fd/3');
    end
    positions = arrayfun(@ftell, files(is_read));
    copy = fork();
    is_copy = copy == 0;
    if is_copy
        number = getpid();
    elseif copy > 0
        [~, number] = waitpid(copy);
        arrayfun(@fseek, files(is_read), positions);
    else
        error('cgbench:refusal', 'Octave cannot start another process');
    end
end

% ---- Messages ----

function [kind, number, vector, text] = cgbench_exchange(kind, number, vector, text)
% Sends a message, unless it has no kind, and receives the next one.
    mlock();
    persistent requests replies = -1;
    if replies < 0 || ~strcmp(fopen(replies), '/dev/fd/4') % as after a user's fclose('all')
        requests = fopen('/dev/fd/3', 'r');
        replies = fopen('/dev/fd/4', 'w');
    end
    if kind
        fflush(1);
        fwrite(replies, [kind; number; numel(vector); numel(text)], 'double');
        if ~isempty(text)
            fwrite(replies, text, 'uint8');
        end
        fwrite(replies, vector, 'double');
        fflush(replies);
    end
    [header, count] = fread(requests, 4, 'double');
    if count < 4
        exit(0);
    end
    kind = header(1);
    number = header(2);
    text = '';
    vector = [];
    if header(4) > 0
        text = fread(requests, [1, header(4)], 'uint8=>char');
    end
    if header(3) > 0
        vector = fread(requests, header(3), 'double');
    end
end

function vector = cgbench_vector(value, n, what)
% A complex number becomes NaN, as the square root of a negative one does in C.
    mlock();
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

function [kind, line, text] = cgbench_report(fault, folder, file)
% Names the innermost line that is the user's own.
    mlock();
    [FAULT, MISMATCH] = deal(14, 15);
    kind = [FAULT, MISMATCH](1 + strcmp(fault.identifier, 'cgbench:mismatch'));
    line = 0;
    for i = numel(fault.stack):-1:1
        frame = fault.stack(i);
        if ~isempty(frame.file) && isempty(strfind(frame.file, '/share/octave/'))
            [file, line] = deal(frame.file, max(frame.line, 0));
        end
    end
    if strncmp(file, [folder, '/'], numel(folder) + 1)
        file = file(numel(folder) + 2:end);
    end
    text = [file, char(10), strtrim(fault.message)];
end

% ---- The user's files ----

function cgbench_seed()
% Makes random data the same in every process. Octave 6 has no rng.
    mlock();
    cellfun(@(generator) generator('state', 0), {@rand, @randn, @rande, @randg, @randp});
end

function code = cgbench_code(file)
% Reads a file without its comments, which may be in any encoding, and joins its continued lines.
    mlock();
    code = fileread(file);
    unwanted = {'[%#]\{\s*\n.*?[%#]\}', '[%#][^\n]*', '\.\.\.[^\n]*\n'};
    code = regexprep(code(code < 128), unwanted, '');
end

function signature = cgbench_signature(file)
% Describes the function that a file begins with.
    mlock();
    code = cgbench_code(file);
    [~, name] = fileparts(file);
    heading = regexp(code, '^\s*function\>[^(\n]*(\([^)]*\))?', 'match', 'once');
    [front, list] = strtok(heading, '(');
    outputs = regexp(regexprep(front, '^\s*function|[^=]*$', ''), '\w+', 'match');
    inputs = regexp(regexprep(list, '=[^,)]*', '='), '[\w~]+\s*=?', 'match');
    signature = struct('name', name, 'inputs', {strrep(inputs, ' ', '')}, 'outputs', {outputs}, ...
                       'body', code(numel(heading) + 1:end), 'is_script', ...
                       isempty(regexp(code, '^\s*(function|classdef)\>', 'once')), ...
                       'uses_problem', any(regexp(code, '\.(f|grad|fg|step)\>')));
end

function cgbench_mismatch(signature, varargin)
% Refuses a function that does not have the default shape. The other arguments say why.
    mlock();
    error('cgbench:mismatch', '%s\n%s\n%s\n%s.', sprintf(varargin{:}), signature.name, ...
          strjoin(signature.inputs, ','), strjoin(signature.outputs, ','));
end

function files = cgbench_code_files(section, installed)
% Lists the user's files of code that the section names, those that they name, and so on. It looks
% in the folders that have been put on the path, and one level below them.
    mlock();
    folders = regexprep(setdiff(strsplit(path(), pathsep()), installed), '([][*?\\])', '\\$1');
    folders = folders(cellfun(@isempty, strfind(folders, '/share/octave/')));
    patterns = cellfun(@(ending) strcat(folders, ending), ...
                       {'/*.m', '/*/*.m', '/*.oct', '/*.mex'}, 'UniformOutput', false);
    candidates = unique(glob([patterns{:}]));
    stems = regexprep(candidates, '^.*/|\.\w+$', '');
    named = false(size(candidates));
    texts = [struct2cell(section.code); {cgbench_code(section.file)}];
    while ~isempty(texts)
        words = regexp(strjoin(texts(:)', ' '), '\w+', 'match');
        new = ~named & ismember(stems, [words, {''}]);
        named = named | new;
        sources = candidates(new & ~cellfun(@isempty, regexp(candidates, '\.m$', 'once')));
        texts = cellfun(@fileread, sources, 'UniformOutput', false);
        texts = cellfun(@(text) text(text < 128), texts, 'UniformOutput', false);
    end
    files = reshape(candidates(named), 1, []);
end

% ---- A section of the config ----

function value = cgbench_word(text)
    mlock();
    value = str2double(text);
    if any(strcmpi(text, {'true', 'yes', 'false', 'no'}))
        value = any(strcmpi(text, {'true', 'yes'}));
    elseif (isnan(value) && ~strcmpi(text, 'nan')) || ~isreal(value)
        value = text;
    end
end

function value = cgbench_list(dimension, values)
% Makes a row of numbers, a matrix of rows of one length, and a cell array of anything else.
    mlock();
    value = values;
    if all(cellfun(@(each) isnumeric(each) || islogical(each), values)) && size_equal(values{:})
        value = cat(dimension, [], values{:});
    end
end

function section = cgbench_section(file, text)
% Reads the lines of a [problem] or a [method].
    mlock();
    word = @cgbench_word;
    items = @(varargin) cgbench_list(2, varargin);
    rows = @(varargin) cgbench_list(1, varargin);
    section = struct('file', file, 'signature', cgbench_signature(file), 'code', struct(), ...
                     'keys', {cell(1, 0)}, 'values', {cell(1, 0)});
    lines = ostrsplit(text, char(10), true);
    for i = 1:numel(lines)
        [key, value] = strtok(lines{i}, '=');
        if key(1) == ':'
            section.code.(key(2:end)) = value(2:end);
        else
            section.keys{end + 1} = key;
            section.values{end + 1} = eval(value(2:end));
        end
    end
    section.used = false(size(section.keys));
    % A line residual is a parameter like any other if a function to minimise takes it.
    section.of_equations = isfield(section.code, 'residual') && ...
        ~any(isfield(section.code, {'fun', 'jac'})) && ...
        ~any(strcmpi(strrep(section.signature.inputs, '=', ''), 'residual'));
    if section.of_equations
        is_value = ~strcmpi(section.keys, 'residual');
        [section.keys, section.values] = deal(section.keys(is_value), section.values(is_value));
        section.used = ismember(lower(section.keys), {'lower', 'upper', 'sum_max', 'set'});
    end
    cgbench_assign(section.keys, section.values);
    % A setup that the file's function takes is a parameter like any other.
    if isfield(section.code, 'setup') && ~any(strcmpi(section.signature.inputs, 'setup'))
        if section.code.setup(1) == '/'
            section.code.setup = fileread(section.code.setup);
        end
        section = cgbench_check_line(section, 'setup');
        section.used = section.used | strcmpi(section.keys, 'setup');
        cgbench_seed();
        evalin('base', [section.code.setup, ';']);
        cgbench_assign(section.keys, section.values);
    end
end

function cgbench_assign(names, values)
    mlock();
    for i = 1:numel(names)
        if isvarname(names{i})
            assignin('base', names{i}, values{i});
        end
    end
end

function section = cgbench_check_line(section, key)
% Parses a line of code, looks for the first function that it calls, and notes the keys it uses.
    mlock();
    line = section.code.(key);
    try
        eval(['if false, ', line, char(10), 'end']);
    catch
        error('cgbench:refusal', 'Octave cannot parse the line %s = %s', key, line);
    end
    name = regexp(line, '(?<![\w.])[A-Za-z]\w*(?=\s*\()', 'match', 'once');
    % A method is not on the path, but its name stands in its class's file, or setup provides it.
    is_defined = isempty(name) || strcmp(name, 'x') || isfield(section.code, 'setup') || ...
        evalin('base', ['exist(''', name, ''')']) || any(regexp(line, ['\<', name, '\s*='])) || ...
        any(regexp(section.signature.body, ['\<', name, '\s*\(']));
    if ~is_defined
        error('cgbench:refusal', '%s uses %s, which is neither a function nor a key', key, name);
    end
    section.used = section.used | ismember(section.keys, [{''}, regexp(line, '\w+', 'match')]);
end

function [section, found] = cgbench_function(section, key, leading)
% Makes a function of a name, a file, an expression in x or one whose value is a handle.
    mlock();
    text = section.code.(key);
    found = struct('handle', [], 'values', {{}}, 'signature', []);
    file = '';
    if text(1) == '/'
        file = text;
        addpath(fileparts(file));
    elseif isvarname(text) && ~any(strcmp(text, [{'x'}; evalin('base', 'who();')]))
        if ~exist(text)
            error('cgbench:refusal', 'there is no function %s', text);
        end
        file = file_in_loadpath([text, '.m']);
        found.handle = str2func(text);
    else
        section = cgbench_check_line(section, key);
        if ~isempty(regexp(text, '^\w+(\.\w+)+$', 'once'))
            text = ['@(varargin) ', text, '(varargin{:})'];
        elseif text(1) ~= '@' && ~isempty(regexp(text, '(?<![\w.])x\>', 'once'))
            text = ['@(x) ', text];
        end
        found.handle = evalin('base', [text, ';']);
        if ~is_function_handle(found.handle)
            error('cgbench:refusal', '%s = %s is of class %s, expected a function', key, text, ...
                  class(found.handle));
        end
    end
    if ~isempty(file)
        found.signature = cgbench_signature(file);
        if found.signature.is_script
            error('cgbench:refusal', ['it does not begin with a function of x, expected it to, ' ...
                  'or a line %s = ...'], {key, 'call'}{leading});
        end
        found.handle = str2func(found.signature.name);
        [section, found.values] = cgbench_arguments(section, found.signature, leading);
    end
end

function [section, values] = cgbench_arguments(section, signature, leading)
% Fills the later arguments by name. The last ones may be left out if the function can do without.
    mlock();
    inputs = signature.inputs(leading + 1:end);
    if leading == 1 && (any(strcmp(setdiff([inputs, {''}], section.keys), 'x')) || ...
                        any(strcmp([signature.inputs, {'action'}]{1}, {'action', 'mode', 'flag'})))
        cgbench_mismatch(signature, 'it does not have the form [f, g] = %s(x)', signature.name);
    end
    [given, places] = ismember(lower(strrep(inputs, '=', '')), lower(section.keys));
    count = max([0, find(given, 1, 'last')]);
    for i = 1:numel(inputs)
        name = strrep(inputs{i}, '=', '');
        is_read = ~isempty(regexp(signature.body, ['\<', name, '\>'], 'once'));
        is_optional = inputs{i}(end) == '=' || strcmp(name, 'varargin') || ...
            ~isempty(regexp(signature.body, ['\<(nargin|try)\>|(exist|isvarname)\s*\(\s*.', ...
                                             name, '\>|\<', name, '\s*=[^=]'], 'once'));
        if ~given(i) && (i < count || (is_read && ~is_optional))
            what = sprintf('it takes %s, expected a line %s = VALUE in the config', name, name);
            if leading == 2 && signature.uses_problem
                error('cgbench:refusal', '%s', what);
            end
            cgbench_mismatch(signature, '%s', what);
        end
    end
    values = section.values(places(1:count));
    section.used(places(1:count)) = true;
end

% ---- Problems ----

function [section, x0] = cgbench_open_problem(section)
    mlock();
    x0 = [];
    if isfield(section.code, 'x0')
        section = cgbench_check_line(section, 'x0');
        x0 = evalin('base', [section.code.x0, ';']);
    elseif evalin('base', 'exist(''x0'', ''var'')')
        x0 = evalin('base', 'x0;');
    end
    x0 = cgbench_vector(x0, numel(x0), 'x0');
    if ~any(strcmp(section.keys, 'n'))
        cgbench_assign({'n'}, {numel(x0)});
    end
    section.vector_name = merge(section.of_equations, 'the residual', 'the gradient');
    if section.of_equations % They are served as a problem that has no f, and whose gradient is F.
        section.fun = struct('handle', [], 'values', {{}});
        [section, section.jac] = cgbench_function(section, 'residual', 1);
        return;
    end
    if ~isfield(section.code, 'fun')
        section.code.fun = section.file;
    end
    [section, section.fun] = cgbench_function(section, 'fun', 1);
    signature = section.fun.signature;
    if isfield(section.code, 'jac') && ~any(strcmpi(section.code.jac, {'yes', 'true'}))
        [section, section.jac] = cgbench_function(section, 'jac', 1);
    else
        section.jac = struct('handle', [], 'values', {{}});
        if ~isempty(signature) && any(nargout(section.fun.handle) == [0, 1])
            cgbench_mismatch(signature, 'it gives no gradient, expected [f, g] = %s(x)', ...
                             signature.name);
        end
    end
end

% ---- Solvers ----

function section = cgbench_open_solver(section)
    mlock();
    if isfield(section.code, 'call')
        cgbench_assign({'f', 'grad', 'fg', 'step', 'x0'}, cell(1, 5));
        section = cgbench_check_line(section, 'call');
        if isempty(regexp(section.code.call, '(?<![\w.])x\s*(=[^=]|[^()=]*\]\s*=[^=])', 'once'))
            error('cgbench:refusal', 'the line call does not set x, expected call = x = ...');
        end
        return;
    end
    % A solver is refused if it takes a function or a point where it would be given `problem`.
    signature = section.signature;
    first = [signature.inputs, {'x'}]{1};
    if ~isfield(section.code, 'function')
        section.code.function = section.file;
        calls = ['\<', first, '\s*\(|feval\s*\(\s*', first, '\>'];
        signs = [regexp(signature.body, calls), regexpi(first, '^(fg?|fun.*|x_?0?)$')];
        if ~signature.is_script && ~signature.uses_problem && ~isempty(signs)
            cgbench_mismatch(signature, 'it does not have the form x = %s(problem, x0)', ...
                             signature.name);
        end
    end
    [section, section.solver] = cgbench_function(section, 'function', 2);
end

function [x, ni] = cgbench_solve(section, x0, tolerance, text)
    mlock();
    limits = str2double(ostrsplit(text, ' '));
    problem = struct('n', numel(x0), 'tolerance', tolerance, 'max_iterations', limits(2), ...
                     'f', @cgbench_f, 'grad', @cgbench_grad, 'fg', @cgbench_fg, ...
                     'step', @cgbench_step);
    given = {fieldnames(problem), struct2cell(problem)};
    problem.norm = limits(1);
    cgbench_seed();
    ni = [];
    if isfield(section.code, 'call')
        cgbench_assign(given{:});
        cgbench_assign({'problem', 'x0', 'x', 'ni'}, {problem, x0, [], []});
        cgbench_assign(section.keys, section.values);
        evalin('base', [section.code.call, ';']);
        [x, ni] = deal(evalin('base', 'x;'), evalin('base', 'ni;'));
    else
        x = section.solver.handle(problem, x0, section.solver.values{:});
    end
    if isstruct(x)
        error('cgbench:refusal', ['the solver''s answer is a struct, expected one of its ' ...
              'fields (%s), as in call = x = solver(...).FIELD'], ...
              strjoin(fieldnames(x)', ', '));
    end
    x = cgbench_vector(x, numel(x0), 'the solver''s answer');
    if isempty(ni)
        ni = NaN;
    end
    ni = cgbench_vector(ni, 1, 'ni');
end

function [f, g] = cgbench_ask(kind, x)
    mlock();
    STOP = 6;
    [answer, f, g] = cgbench_exchange(kind, 0, cgbench_vector(x, numel(x), 'x'), '');
    if answer == STOP
        error('cgbench:stop', 'the run is over');
    end
end

function [f, g] = cgbench_f(x)
    mlock();
    if nargout > 1
        error('cgbench:refusal', 'the solver asks f for a gradient too, expected fg in its place');
    end
    f = cgbench_ask(1, x);
end

function g = cgbench_grad(x)
    mlock();
    [~, g] = cgbench_ask(2, x);
end

function [f, g] = cgbench_fg(x)
% As with fminunc's functions, f = fg(x) asks for no gradient.
    mlock();
    [f, g] = cgbench_ask(1 + 2 * (nargout > 1), x);
end

function stop = cgbench_step(x, varargin)
% It can serve as an OutputFcn, which is given more than the point and returns whether to stop.
    mlock();
    cgbench_ask(5, x);
    if nargout > 0
        stop = false;
    end
end

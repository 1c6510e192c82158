-- Edits programs in Neovim as a user would. Its argument is the set-up file.

dofile(arg[1])
vim.cmd('filetype on')

local PATIENCE_MS = 60000

local function expect(found, expected)
  assert(vim.deep_equal(found, expected), vim.inspect({ found = found, expected = expected }))
end

local function await(what, has_happened)
  assert(vim.wait(PATIENCE_MS, has_happened, 5), 'waited in vain for ' .. what)
end

local function client()
  return vim.lsp.get_clients({ bufnr = 0 })[1]
end

local function line(number)
  return vim.fn.getline(number)
end

local function go_to(pattern)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(pattern, 'c') > 0, pattern)
end

-- A request at the cursor.
local function ask(method, params)
  params = vim.tbl_extend('force', vim.lsp.util.make_position_params(0, client().offset_encoding), params or {})
  local buffer = vim.api.nvim_get_current_buf()
  local response = assert(client():request_sync('textDocument/' .. method, params, PATIENCE_MS, buffer))
  return response.result, response.err
end

for _, sample in ipairs(vim.fn.glob('sample.*', false, true)) do
  vim.cmd.edit(sample)
  await('the server in ' .. sample, client)
  assert(#ask('documentSymbol') > 2, sample)
  await('colours in ' .. sample, function()
    return #(vim.lsp.semantic_tokens.get_at_pos(0, 0, 0) or {}) > 0
  end)
end

vim.fn.writefile({
  'Program p;\r',
  'var float grid[3][2];\r',
  'main() {\r',
  'print("🦆é", gird . grid!);\r',
  '}\r',
}, 'prog.txt')
vim.cmd.edit('prog.txt')
expect({ vim.bo.filetype, vim.bo.fileformat }, { 'text', 'dos' })
vim.bo.filetype = 'honk'
expect(vim.bo.commentstring, '%% %s')

await('an error', function()
  return #vim.diagnostic.get(0) == 1
end)
local mistake = vim.diagnostic.get(0)[1]
expect(line(mistake.lnum + 1):sub(mistake.col + 1, mistake.end_col), 'gird')

go_to('gird')
vim.lsp.buf.code_action({ apply = true })
await('the quick fix', function()
  return #vim.diagnostic.get(0) == 0
end)
expect(line(4), 'print("🦆é", grid . grid!);')

go_to('\\. grid')
expect(ask('hover').contents.value, '```\nfloat[3][3]\n```')

go_to('grid!')
expect(#ask('references', { context = { includeDeclaration = false } }), 2)
expect(ask('completion')[1].label, 'grid')
expect(select(2, ask('rename', { newName = 'while' })).message, '`while` is a keyword of Honk')
vim.lsp.buf.definition()
await('the jump', function()
  return vim.fn.line('.') == 2
end)

vim.lsp.buf.rename('m')
await('the rename', function()
  return line(2) == 'var float m[3][2];'
end)

vim.lsp.buf.format({ timeout_ms = PATIENCE_MS })
go_to('print')
expect(line('.'), '  print("🦆é", m . m!);')

vim.fn.append('.', '  m[0][0] = atan2(1, m[')
go_to('m\\[$')
local help = ask('signatureHelp')
expect({ help.signatures[1].label, help.activeParameter }, { 'atan2(y, x)', 1 })

io.stdout:write('all is well\n')

# frozen_string_literal: true

# Reads the pages of the manual. A code block whose first line is a comment with a file's name is that file. A
# `console` block has commands after "$ ", each followed by some of its output, in which "…" stands for any text.
module Manual
  Example = Struct.new(:name, :text)
  Command = Struct.new(:line, :output) do
    def fails? = line.end_with?("# fails")
  end

  module_function

  def read(page) = File.read("#{Machine::ROOT}/#{page}", encoding: "UTF-8")

  def steps(text)
    text.scan(/^```(\w+)\n(.*?)^```/m).flat_map do |language, code|
      next commands(code) if language == "console"

      name = code[/\A# (\S*(?:Gemfile|\.gemspec|\.gemrc))$/, 1]
      name ? [Example.new(name, code.lines.drop(1).join)] : []
    end
  end

  def commands(code)
    code.split(/^\$ /).drop(1).map { |part| part.lines(chomp: true) }.map { |line, *output| Command.new(line, output) }
  end

  # It matches an output that has these +lines+ in this order.
  def pattern(lines)
    patterns = lines.map { |line| line.split("…", -1).map { |piece| Regexp.escape(piece) }.join(".*") }
    /#{patterns.join("(?m:.*)")}/
  end

  # The page and the anchor, or nil, of each link within the manual.
  def links(page)
    read(page).scan(/\]\((?!http)([^)#]*)(?:#([^)]*))?\)/).map do |target, anchor|
      [target.empty? ? page : File.join(File.dirname(page), target), anchor]
    end
  end

  # They include nil, for the page itself.
  def anchors(page)
    return [] unless File.file?("#{Machine::ROOT}/#{page}")

    [nil, *read(page).scan(/^#+ (.*)/).map { |(heading)| heading.downcase.delete("^a-z0-9 _-").tr(" ", "-") }]
  end
end

# frozen_string_literal: true

module Namespaced::Gem
  # An index line of a source that the running tool reads. Its parser would split a URI name at the first colon.
  module IndexLine
    URI_NAME = %r{\A[^|]*?[ ,](?:@|%40|pkg:[a-z/]|[a-z]+://)}i

    # The IndexFetch that is running under Bundler, if any.
    singleton_class.attr_accessor :holder

    # Yields a line for the stock parser, and gives the parser's row.
    def self.parse(line)
      held = holder&.hold(line)
      return held if held
      return yield line unless URI_NAME.match?(line.b)

      number, rest = line.split(" ", 2)
      list, attributes = rest.split("|", 2)
      row = yield "#{number} |#{attributes}"
      row[2] = Native.written_dependencies(list)
      row
    end
  end
end

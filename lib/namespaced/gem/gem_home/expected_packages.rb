# frozen_string_literal: true

module Namespaced::Gem
  # What the packages that are about to be installed are, as the tool's resolution has announced them.
  module ExpectedPackages
    # +again+ is whether the user asks for a gem that is installed.
    Expected = Struct.new(:record, :force, :again)

    @by_full_name = {}

    class << self
      # Only a gem that claims no namespace may have a +record+ without a checksum.
      def add(full_name, record, force:, again: false)
        @by_full_name[full_name] = Expected.new(record, force, again)
      end

      def include?(full_name) = @by_full_name.key?(full_name)

      # An announcement holds for one install. nil if there was none.
      def take(full_name) = @by_full_name.delete(full_name)
    end
  end
end

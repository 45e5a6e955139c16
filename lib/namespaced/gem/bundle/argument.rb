# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # A gem's name as an argument of a `bundle` command.
    module Argument
      class << self
        # Changes the list in place, because the command keeps it.
        def make_plain(names) = names.any? { |name| GemName.uri_like?(name) } ? names.map! { plain_name(_1) } : names

        def own_name(name) = GemName.uri_like?(name) ? Dependency.parse(name).name : name

        # The plain name, if the lockfile's gem of that name is the one meant.
        def plain_name(name)
          return name unless GemName.uri_like?(name)

          dependency = Dependency.parse(name)
          remotes = locked_remotes(dependency.name)
          return dependency.name if remotes.nil? || remotes.any? { |it| dependency.accepts?(Origin.at(it.to_s)) }

          label = Spelling.as_written(dependency.label)
          raise Bundler::GemNotFound,
                "Could not find gem '#{label}': the #{dependency.name} in this bundle is another gem."
        end

        private

        # nil unless the lockfile has +name+ from a gem source.
        def locked_remotes(name)
          source = Bundler.locked_gems&.specs&.find { |spec| spec.name == name }&.source
          source.remotes if source.respond_to?(:remotes)
        end
      end
    end
  end
end

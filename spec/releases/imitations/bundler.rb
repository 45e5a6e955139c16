# frozen_string_literal: true

# Smaller features of Bundler 4.1.
require "bundler"
require "bundler/lockfile_generator"

module ImitatedBundler
  # `bundle lock --add-ruby-abi`, and an option that reaches the definition by a way that nobody has foreseen.
  Bundler::Definition.class_eval do
    attr_reader :noted

    def add_ruby_abi(abi) = note("RUBY ABIS\n  #{abi}\n")
    def note(text) = @dependency_changes = @noted = text
  end

  module Lock
    def remotely!
      add_ruby_abi(ENV.delete("ABI")) if ENV.key?("ABI")
      note("SURPRISES\n  #{ENV.delete("SURPRISE")}\n") if ENV.key?("SURPRISE")
      super
    end
  end

  module Generator
    def generate! = [super, definition.noted].compact.join("\n")
  end

  # An installed gem whose package `prune` has deleted is looked up in Bundler's own index.
  module Refetch
    def cache(spec, *)
      listed = remote_specs.search(spec).first unless cached_gem(spec)
      fetch_gem(listed) if listed
      super
    end
  end

  module Events
    def hook(event, *arguments) = event.end_with?("-fetch") ? puts("#{event} #{arguments.first.name}") : super
  end

  # bundler/inline installs in a child that leaves by exit!.
  module Fork
    def install(*)
      return super unless Bundler.settings[:inline]

      Process.wait(fork { super.then { exit!(0) } })
      exit
    end
  end

  Bundler::Definition.prepend(Lock)
  Bundler::LockfileGenerator.prepend(Generator)
  Bundler::Source::Rubygems.prepend(Refetch)
  Bundler::Installer.singleton_class.prepend(Fork)
  Bundler::Plugin.singleton_class.prepend(Events)
  { GEM_BEFORE_FETCH: "before-fetch", GEM_AFTER_FETCH: "after-fetch" }.each do |name, event|
    Bundler::Plugin::Events.const_set(name, event) unless Bundler::Plugin::Events.const_defined?(name)
  end
end

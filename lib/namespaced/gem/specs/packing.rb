# frozen_string_literal: true

module Namespaced::Gem
  # The form that a public registry accepts: namespaced dependencies in metadata, and a dependency
  # on this gem, which shows in an index that the metadata must be read.
  module Packing
    LIST_KEY = /\Anamespaced_(development_)?dependencies(_\d+)?\z/

    class << self
      def pack(spec, dependencies)
        listed, named, metadata = Native::Gemspec.pack(spec.name.to_s, dependencies)
        spec.metadata = spec.metadata.reject { |key, _| LIST_KEY.match?(key) }.merge(metadata.to_h)
        spec.dependencies.replace(listed.map(&:to_plain))
        SpecDependencies.remember(spec, named)
        spec
      end

      # The form in which an author writes them, without the dependency that +pack+ adds.
      def unpack(spec, dependencies)
        marker = Native::Gemspec::MARKER_REQUIREMENT
        own = dependencies.reject { |it| it.name == NAME && it.requirements.include?(marker) }
        spec.dependencies.replace(own.map { |dependency| dependency.to_plain(dependency.label) })
        spec
      end

      # Without the plugin, this message is the only way to say that dependencies are missing.
      def add_reminder(spec)
        SpecDependencies.drop_reminder(spec)
        name = PushHost.of(spec).label(spec.name).sub(/.*\?.*/, &:dump)
        reminder = "#{spec.name} needs namespaced gems, which were not installed. Run: gem install #{NAME} && " \
                       "gem namespaced enable && gem install #{name} (with Bundler, end with: bundle install)"
        spec.post_install_message = [spec.post_install_message, reminder].compact.join("\n\n")
      end
    end
  end
end

# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # What a command has told its own definition, which the definition of each round is told too.
    class Instructions
      # Bundler's names for the methods that change what a definition is to lock.
      INSTRUCTION = /\A(add_\w+|remove_\w+|\w+=|prefer_local!)\z/

      # A round takes these from the definition's state, or after it has resolved.
      APART = %i[add_platform remove_platform add_checksums].freeze

      # From now on, +definition+ notes them here. The block gives the last round's definition, or nil.
      def initialize(definition, &last_round)
        @definition = definition
        @given = []
        @last_round = last_round
        (Bundler::Definition.public_instance_methods(false).grep(INSTRUCTION) - APART).each { |name| listen(name) }
      end

      def prefer_local? = @given.any? { |name, _| name == :prefer_local! }

      def give(name, arguments)
        @given << [name, arguments]
        @last_round.call&.public_send(name, *arguments)
      end

      def pass_to(round)
        @given.each { |name, arguments| round.public_send(name, *arguments) }
        promoter = @definition.gem_version_promoter
        promoter.public_methods(false).grep(/\A\w+=\z/).each do |writer|
          round.gem_version_promoter.public_send(writer, promoter.public_send(writer.to_s.chomp("=")))
        end
      end

      # Raises if the command's definition would lock a kind of thing that the last round's +text+ lacks.
      def check(text)
        own = Bundler::LockfileGenerator.generate(@definition)
        lost = (headings(own) - headings(text)).first or return

        raise Error,
              "#{NAME} #{VERSION} cannot pass on what this command adds under #{lost} in the lockfile. Upgrade #{NAME}."
      end

      private

      def headings(text) = Bundler::LockfileParser.sections_in_lockfile(text)

      def listen(name)
        instructions = self
        @definition.define_singleton_method(name) do |*arguments|
          super(*arguments).tap { instructions.give(name, arguments) }
        end
        @definition.singleton_class.send(:ruby2_keywords, name)
      end
    end
  end
end
